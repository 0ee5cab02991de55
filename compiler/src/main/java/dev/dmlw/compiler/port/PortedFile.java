package dev.dmlw.compiler.port;

import dev.dmlw.compiler.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;

/**
 * One file of a port. A file that is DML 1.4 already comes along as it is.
 *
 * @param place its path in the folder that the port is written to
 */
public record PortedFile(SourceFile original, Path place, String text, List<Note> notes, List<Row> rows) {
    public PortedFile {
        notes = List.copyOf(notes);
        rows = List.copyOf(rows);
    }

    static PortedFile unchanged(SourceFile file, Path place) {
        return new PortedFile(
                file, place, file.text(), List.of(), Row.align(file.text(), file.text(), new TreeMap<>()));
    }
}
