package dev.dmlw.compiler.emit;

import dev.dmlw.compiler.source.Search;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Generated C for reading: all of it, or only what comes from the user's files.
 *
 * @param lines those with a source, numbered as in {@code text}
 * @param sections the ones shown, the largest first
 */
public record CListing(String text, List<GeneratedC.Line> lines, List<GeneratedC.Section> sections) {
    public static CListing of(GeneratedC code, boolean withLibrary) {
        if (withLibrary) {
            return of(code.text(), code.sections());
        }
        List<String> text = new ArrayList<>();
        List<GeneratedC.Section> shown = new ArrayList<>();
        for (GeneratedC.Section section : code.sections()) {
            if (!section.span().file().isLibrary()) {
                text.add("/* %s: %d bytes%s */"
                        .formatted(
                                section.label(),
                                section.bytes(),
                                section.objects() > 1 ? ", for " + section.objects() + " objects" : ""));
                List<GeneratedC.Line> moved = new ArrayList<>();
                for (GeneratedC.Line line : section.lines()) {
                    moved.add(new GeneratedC.Line(text.size(), line.text(), line.file(), line.sourceLine()));
                    text.add(line.text());
                }
                text.add("");
                shown.add(new GeneratedC.Section(section.label(), section.span(), section.objects(), moved));
            }
        }
        return of(
                text.isEmpty()
                        ? "/* The device has no methods of its own; all its code is the library's. */\n"
                        : String.join("\n", text),
                shown);
    }

    private static CListing of(String text, List<GeneratedC.Section> sections) {
        return new CListing(
                text,
                sections.stream().flatMap(section -> section.lines().stream()).toList(),
                sections.stream()
                        .sorted(Comparator.comparingInt(GeneratedC.Section::bytes)
                                .reversed())
                        .toList());
    }

    /** The DML line behind a line of the listing. */
    public Optional<Span> sourceOf(int number) {
        return lines.stream()
                .skip(Search.countWhile(lines, line -> line.number() < number))
                .findFirst()
                .filter(line -> line.number() == number)
                .map(line -> line.file().spanOfLine(line.sourceLine()));
    }

    /** The numbers of the lines that a DML line gives. */
    public List<Integer> linesFrom(SourceFile file, int sourceLine) {
        return lines.stream()
                .filter(line ->
                        line.sourceLine() == sourceLine && line.file().name().equals(file.name()))
                .map(GeneratedC.Line::number)
                .toList();
    }
}
