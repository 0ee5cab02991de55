package dev.dmlw.compiler.port;

import dev.dmlw.compiler.files.AtomicWriter;
import dev.dmlw.compiler.source.DecodedText;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.SourceFinder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a port to a folder, each file in the encoding and with the line breaks of its original. */
public final class PortWriter {
    public static final String REPORT = "porting-report.txt";

    private PortWriter() {}

    /** Never writes over an original. Writes over another file that differs only if {@code replace}. */
    public static void write(Port port, Path folder, boolean replace) throws PortException, IOException {
        Map<Path, byte[]> contents = new LinkedHashMap<>();
        for (PortedFile file : port.files()) {
            contents.put(folder.resolve(file.place()), formOf(file.original()).encode(file.text()));
        }
        for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
            Path target = file.getKey();
            if (isOriginal(target, port)) {
                throw new PortException(target + " is one of the originals; port to another folder");
            } else if (!replace
                    && Files.exists(target)
                    && !Arrays.equals(Files.readAllBytes(target), file.getValue())) {
                throw new PortException(
                        target + " is there already and differs; port to another folder, or have it replaced");
            }
        }
        contents.put(folder.resolve(REPORT), report(port).getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
            Files.createDirectories(file.getKey().toAbsolutePath().resolveSibling(""));
            new AtomicWriter().write(file.getKey(), file.getValue());
        }
    }

    private static boolean isOriginal(Path target, Port port) {
        Path identity = SourceFinder.identity(target);
        return port.files().stream()
                .flatMap(file -> file.original().path().stream())
                .map(SourceFinder::identity)
                .anyMatch(identity::equals);
    }

    /** An original that has never been saved has no form of its own. */
    private static DecodedText formOf(SourceFile original) {
        try {
            return DecodedText.read(original.path().orElseThrow());
        } catch (SourceException e) {
            return DecodedText.plain("");
        }
    }

    private static String report(Port port) {
        List<String> lines = port.report(Path.of(""));
        return lines.isEmpty()
                ? "The port found no place where the meaning could have changed.\n"
                : "The meaning could have changed at these places. Each has a comment that starts with PORT.\n\n"
                        + String.join("\n", lines) + "\n";
    }
}
