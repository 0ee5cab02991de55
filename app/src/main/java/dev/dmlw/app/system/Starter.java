package dev.dmlw.app.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The kinds of device that a new project can start from. Each comes with a scenario that passes. */
public enum Starter {
    EMPTY("One register and a reset", "starters/empty", "empty"),
    TIMER("A countdown timer with an interrupt", "examples/countdown", "countdown"),
    UART("A 16550-compatible UART", "examples/uart", "uart"),
    DMA("A DMA engine with descriptors", "examples/dma", "dma");

    public final String summary;
    private final String source;
    private final String original;

    Starter(String summary, String source, String original) {
        this.summary = summary;
        this.source = source;
        this.original = original;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the device's file. Writes nothing if one of the files is there already. */
    public Path writeTo(Path folder) throws IOException {
        String device = this == EMPTY ? "my_device" : toString();
        Map<Path, String> files = new LinkedHashMap<>();
        for (String name : Bundled.namesIn(source)) {
            files.put(
                    folder.resolve(name.replace(original, device)),
                    Bundled.text(source + "/" + name).replace("device " + original + ";", "device " + device + ";"));
        }
        for (Path file : files.keySet()) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new IOException(file.getFileName() + " is there already");
            }
        }
        Files.createDirectories(folder);
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.writeString(file.getKey(), file.getValue(), StandardOpenOption.CREATE_NEW);
        }
        return folder.resolve(device + ".dml");
    }
}
