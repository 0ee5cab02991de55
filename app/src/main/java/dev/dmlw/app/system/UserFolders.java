package dev.dmlw.app.system;

import java.nio.file.Path;
import java.util.Map;

/** Where the program keeps the user's settings, copies of the examples, and logs. */
public record UserFolders(Path config, Path data, Path state, Path home) {
    /** The folders that the XDG Base Directory Specification names. */
    public static UserFolders of(Map<String, String> environment) {
        return new UserFolders(
                folder(environment, "XDG_CONFIG_HOME", ".config"),
                folder(environment, "XDG_DATA_HOME", ".local/share"),
                folder(environment, "XDG_STATE_HOME", ".local/state"),
                home(environment));
    }

    public static Path cache(Map<String, String> environment) {
        return folder(environment, "XDG_CACHE_HOME", ".cache");
    }

    private static Path home(Map<String, String> environment) {
        return Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")));
    }

    private static Path folder(Map<String, String> environment, String variable, String underHome) {
        Path named = Path.of(environment.getOrDefault(variable, ""));
        return (named.isAbsolute() ? named : home(environment).resolve(underHome)).resolve("dmlw");
    }
}
