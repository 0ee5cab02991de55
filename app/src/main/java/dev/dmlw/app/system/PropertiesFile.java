package dev.dmlw.app.system;

import dev.dmlw.compiler.files.AtomicWriter;
import dev.dmlw.compiler.source.DecodedText;
import dev.dmlw.compiler.source.SourceException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;

/** A small file of the user's, in version 1 of its format. One that is missing, damaged or newer reads as empty, and never stops a start. */
public record PropertiesFile(Path path) {
    private static final String VERSION = "1";

    public Properties read() {
        Properties stored = new Properties();
        try {
            stored.load(new StringReader(DecodedText.read(path).text()));
        } catch (IOException | SourceException | IllegalArgumentException e) {
            return new Properties();
        }
        return VERSION.equals(stored.getProperty("version", "").strip()) ? stored : new Properties();
    }

    public void write(Map<String, String> values) throws IOException {
        Properties all = new Properties();
        all.putAll(values);
        all.put("version", VERSION);
        StringWriter text = new StringWriter();
        all.store(text, null);
        Files.createDirectories(path.resolveSibling(""));
        // Without the line that has the date.
        new AtomicWriter()
                .write(path, text.toString().replaceFirst("^#.*\\R", "").getBytes(StandardCharsets.UTF_8));
    }

    /** A whole number, within limits. */
    public static int number(Properties stored, String key, int least, int usual, int most) {
        String text = stored.getProperty(key, "").strip();
        return text.matches("-?\\d{1,6}") ? Math.clamp(Integer.parseInt(text), least, most) : usual;
    }
}
