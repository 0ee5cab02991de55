package dev.dmlw.app.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void areRemembered() throws IOException {
        new Settings(true, 17).store(folder.resolve("new"));

        assertThat(Settings.load(folder.resolve("new"))).isEqualTo(new Settings(true, 17));
    }

    @Test
    void aFileWithOnlyTheThemeOpens() throws IOException {
        Files.writeString(folder.resolve("settings.properties"), "version=1\ntheme=dark\n");

        assertThat(Settings.load(folder)).isEqualTo(new Settings(true, Settings.USUAL_FONT));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "version=2\ntheme=dark", "version=1\ntheme=dark\n\\uZZ", "version=1\ntheme=dark\n\u00ff"})
    void aDamagedOrNewerFileGivesTheDefaults(String text) throws IOException {
        Files.writeString(folder.resolve("settings.properties"), text, StandardCharsets.ISO_8859_1);

        assertThat(Settings.load(folder).darkTheme()).isFalse();
    }

    @Test
    void foldersFollowXdgAndIgnoreRelativeValues() {
        UserFolders folders = UserFolders.of(Map.of("HOME", "/h", "XDG_CONFIG_HOME", "/c", "XDG_DATA_HOME", "rel"));

        assertThat(folders)
                .isEqualTo(new UserFolders(
                        Path.of("/c/dmlw"), Path.of("/h/.local/share/dmlw"), Path.of("/h/.local/state/dmlw")));
    }

    @Test
    void openingTheExampleAgainKeepsTheUsersChanges() throws IOException {
        Files.writeString(Examples.countdown(folder), "mine");

        assertThat(Examples.countdown(folder)).hasContent("mine");
    }
}
