package dev.dmlw.app.system;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** The user's preferences. A missing, damaged or newer file gives the defaults, and never stops a start. */
public record Settings(boolean darkTheme) {
    private static final String FILE = "settings.properties";
    private static final String VERSION = "1";
    private static final Settings DEFAULT = new Settings(false);

    public static Settings load(Path folder) {
        Properties stored = new Properties();
        try (Reader in = Files.newBufferedReader(folder.resolve(FILE))) {
            stored.load(in);
        } catch (IOException | IllegalArgumentException e) {
            return DEFAULT;
        }
        return VERSION.equals(stored.getProperty("version"))
                ? new Settings("dark".equals(stored.getProperty("theme")))
                : DEFAULT;
    }

    public void store(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(
                folder.resolve(FILE), "version=" + VERSION + "\ntheme=" + (darkTheme ? "dark" : "light") + "\n");
    }
}
