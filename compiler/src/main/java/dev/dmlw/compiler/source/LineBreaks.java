package dev.dmlw.compiler.source;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How the lines of a file end. Where a file mixes kinds, each line that stays keeps its own. */
public final class LineBreaks {
    /** A line feed after every line. */
    public static final LineBreaks UNIX = new LineBreaks("\n", List.of(), List.of());

    private static final Pattern BREAK = Pattern.compile("\r\n|\r|\n");

    private final String usual;
    /** Both empty unless the kinds are mixed. */
    private final List<String> lines;

    private final List<String> ends;

    private LineBreaks(String usual, List<String> lines, List<String> ends) {
        this.usual = usual;
        this.lines = lines;
        this.ends = ends;
    }

    static LineBreaks of(String raw) {
        if (raw.indexOf('\r') < 0) {
            return UNIX;
        }
        List<String> ends = BREAK.matcher(raw).results().map(MatchResult::group).toList();
        String usual = Stream.of("\r\n", "\n", "\r")
                .max(Comparator.comparingInt(kind -> Collections.frequency(ends, kind)))
                .orElseThrow();
        return ends.stream().allMatch(usual::equals)
                ? new LineBreaks(usual, List.of(), List.of())
                : new LineBreaks(usual, List.of(BREAK.split(raw, -1)), ends);
    }

    /** The text with every kind of line break made a line feed. */
    public static String normalize(String raw) {
        return raw.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Gives a text with line feeds this file's line breaks. */
    public String restore(String text) {
        if (ends.isEmpty()) {
            return text.replace("\n", usual);
        }
        List<String> edited = List.of(text.split("\n", -1));
        List<String> breaks = new ArrayList<>(ends);
        breaks.add(usual);
        for (AbstractDelta<String> change :
                DiffUtils.diff(lines, edited).getDeltas().reversed()) {
            List<String> old = breaks.subList(
                    change.getSource().getPosition(),
                    change.getSource().getPosition() + change.getSource().size());
            old.subList(Math.min(old.size(), change.getTarget().size()), old.size())
                    .clear();
            old.addAll(Collections.nCopies(change.getTarget().size() - old.size(), usual));
        }
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < edited.size(); i++) {
            boolean fuses = edited.get(i).isEmpty()
                    && i > 0
                    && breaks.get(i - 1).equals("\r")
                    && breaks.get(i).equals("\n");
            out.append(edited.get(i)).append(i == edited.size() - 1 ? "" : fuses ? "\r\n" : breaks.get(i));
        }
        return out.toString();
    }

    /** Such as "CRLF" or "mostly LF". */
    @Override
    public String toString() {
        return (ends.isEmpty() ? "" : "mostly ") + usual.replace("\r", "CR").replace("\n", "LF");
    }
}
