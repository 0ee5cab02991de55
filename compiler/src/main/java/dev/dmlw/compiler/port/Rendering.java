package dev.dmlw.compiler.port;

import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.syntax.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The text of one file after a {@link Rewriter}'s changes, with a comment above each flagged line. */
final class Rendering {
    private final StringBuilder out = new StringBuilder();
    private final Map<Integer, Note> notesByOffset = new LinkedHashMap<>();
    private final Set<String> commentsOnLine = new HashSet<>();
    /** For each line of the original that has tokens, an offset in the line that they went to. */
    private final SortedMap<Integer, Integer> lineEnds = new TreeMap<>();

    private int sourceLine;
    private String pendingLines = "";
    /** The start of the latest line that does not begin inside a comment. */
    private int lineStart;

    private boolean lineLostToken;
    private boolean dropsNextSpace;

    Rendering(Node file, Function<Node, Rewriter.Slot> slots) {
        String source = file.text();
        int end = 0;
        for (Node token : file.tokens()) {
            Rewriter.Slot slot = slots.apply(token);
            gap(laidOut(source.substring(end, token.span().start()), slot));
            token(token, slot);
            end = token.span().end();
            sourceLine = file.span().file().lineAt(end);
        }
        String rest = (file.children().isEmpty() ? "dml 1.4;\n" : "") + source.substring(end);
        gap(pendingLines.isEmpty() || rest.contains("\n") ? rest : rest + "\n");
    }

    private static String laidOut(String written, Rewriter.Slot slot) {
        String gap = slot.gap != null && written.isBlank() ? slot.gap : written;
        if (slot.ownLine != null && !gap.contains("\n")) {
            gap = gap.stripTrailing() + "\n" + slot.ownLine;
        }
        return slot.extraIndent.isEmpty() ? gap : gap.replaceAll("\n(?!\n)", "\n" + slot.extraIndent);
    }

    private void gap(String gap) {
        int firstBreak = breakOutsideComments(gap);
        if (firstBreak < 0) {
            flushLines();
            out.append(dropsNextSpace ? gap.stripLeading() : gap);
            return;
        }
        out.append(gap, 0, firstBreak);
        String rest = gap.substring(firstBreak);
        int start = out.lastIndexOf("\n") + 1;
        if (lineLostToken && out.substring(start).isBlank() && start > 0) {
            out.setLength(start - 1);
            boolean apartAlready = out.isEmpty() || "\n{".indexOf(out.charAt(out.length() - 1)) >= 0;
            rest = apartAlready && pendingLines.isEmpty() && rest.startsWith("\n\n") ? rest.substring(1) : rest;
        } else if (sourceLine > 0) {
            lineEnds.putIfAbsent(sourceLine, out.length());
        }
        flushLines();
        int from = out.length();
        out.append(rest);
        int lastBreak = out.lastIndexOf("\n");
        lineStart = 1 + (out.substring(lastBreak).isBlank() ? lastBreak : from);
        lineLostToken = false;
        dropsNextSpace = false;
        commentsOnLine.clear();
    }

    private static int breakOutsideComments(String gap) {
        int at = 0;
        while (at < gap.length() && gap.charAt(at) != '\n') {
            if (gap.startsWith("//", at)) {
                return gap.indexOf('\n', at);
            }
            at = gap.startsWith("/*", at) ? gap.indexOf("*/", at + 2) + 2 : at + 1;
        }
        return at < gap.length() ? at : -1;
    }

    private void flushLines() {
        out.append(pendingLines);
        pendingLines = "";
    }

    private void token(Node token, Rewriter.Slot slot) {
        slot.notes.forEach(this::comment);
        String text = slot.before + (slot.text == null ? token.text() : slot.text) + slot.after;
        if (slot.removed && (text.isEmpty() || text.startsWith(" "))) {
            lineLostToken = true;
            dropsNextSpace |= out.substring(out.lastIndexOf("\n") + 1).isBlank() || out.charAt(out.length() - 1) == '(';
            while (!dropsNextSpace && out.charAt(out.length() - 1) == ' ') {
                out.setLength(out.length() - 1);
            }
        }
        out.append(text);
        dropsNextSpace &= text.isEmpty();
        pendingLines += slot.afterLine;
    }

    private void comment(Note note) {
        if (commentsOnLine.add(note.comment())) {
            String line = out.substring(lineStart);
            String added = line.substring(0, line.length() - line.stripLeading().length())
                            .replace("\n", "") + note.comment() + "\n";
            out.insert(lineStart, added);
            notesByOffset.put(lineStart, note);
            lineStart += added.length();
        }
    }

    PortedFile asFile(SourceFile original, Path place) {
        SourceFile ported = SourceFile.builtIn("", out.toString());
        List<Note> notes = new ArrayList<>();
        notesByOffset.forEach((offset, note) ->
                notes.add(new Note(note.caution(), note.text(), note.place(), ported.lineAt(offset))));
        SortedMap<Integer, Integer> matches = new TreeMap<>(lineEnds);
        matches.replaceAll((line, offset) -> ported.lineAt(offset));
        return new PortedFile(
                original, place, ported.text(), notes, Row.align(original.text(), ported.text(), matches));
    }
}
