package dev.dmlw.app.system;

import dev.dmlw.compiler.files.AtomicWriter;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** The user's preferences. A missing, damaged or newer file gives the defaults, and never stops a start. */
public record Settings(boolean darkTheme, int fontSize) {
    public static final int SMALLEST_FONT = 8;
    public static final int USUAL_FONT = 13;
    public static final int LARGEST_FONT = 36;

    private static final String FILE = "settings.properties";
    private static final String VERSION = "1";
    private static final Settings DEFAULT = new Settings(false, USUAL_FONT);

    public static Settings load(Path folder) {
        Properties stored = new Properties();
        try (Reader in = Files.newBufferedReader(folder.resolve(FILE))) {
            stored.load(in);
        } catch (IOException | IllegalArgumentException e) {
            return DEFAULT;
        }
        String font = stored.getProperty("font-size", "");
        return VERSION.equals(stored.getProperty("version"))
                ? new Settings(
                        "dark".equals(stored.getProperty("theme")),
                        font.matches("\\d{1,3}")
                                ? Math.clamp(Integer.parseInt(font), SMALLEST_FONT, LARGEST_FONT)
                                : USUAL_FONT)
                : DEFAULT;
    }

    public void store(Path folder) throws IOException {
        Files.createDirectories(folder);
        String text =
                "version=" + VERSION + "\ntheme=" + (darkTheme ? "dark" : "light") + "\nfont-size=" + fontSize + "\n";
        new AtomicWriter().write(folder.resolve(FILE), text.getBytes(StandardCharsets.UTF_8));
    }
}
