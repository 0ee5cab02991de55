package dev.dmlw.compiler.remedies;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.edits.SourceEdits;
import dev.dmlw.compiler.model.Definition;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.model.Template;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.symbols.SymbolIndex;
import java.util.List;
import java.util.stream.Stream;

/** The sources in which remedies are worked out. */
record Site(Snapshot snapshot) {
    /** With more contenders than this, only the order of the source and its reverse are tried. */
    private static final int MOST_PERMUTED = 3;

    SymbolIndex index() {
        return snapshot.symbols();
    }

    SourceEdits edits(Span place) {
        return new SourceEdits(index().treeAt(place));
    }

    SourceEdits main() {
        return edits(new Span(snapshot.files().getFirst(), 0, 0));
    }

    /** The templates that the definitions stand directly in; empty if one of them does not. */
    static List<Template> templatesOf(List<Definition> definitions) {
        List<Template> templates = definitions.stream()
                .flatMap(it -> Stream.ofNullable(it.block().template()))
                .toList();
        return templates.size() == definitions.size() ? templates : List.of();
    }

    static <T> List<List<T>> orders(List<T> items) {
        if (items.size() > MOST_PERMUTED) {
            return List.of(items, items.reversed());
        }
        return items.size() < 2
                ? List.of(items)
                : items.stream()
                        .flatMap(first -> orders(items.stream()
                                        .filter(other -> !other.equals(first))
                                        .toList())
                                .stream()
                                .map(rest -> Stream.concat(Stream.of(first), rest.stream())
                                        .toList()))
                        .toList();
    }

    static String objectsOf(Conflict.Clash clash) {
        List<ObjectNode> objects = clash.objects();
        return objects.size() == 1 ? objects.getFirst().path() : "each of the " + objects.size() + " objects";
    }

    /** A method with the head of another. */
    static String method(String head, boolean overridable, List<String> statements) {
        return head + (overridable ? " default" : "") + " {\n"
                + String.join("\n", statements).indent(4) + "}\n";
    }

    static String qualified(Template template, String method) {
        return "this.templates." + template.name() + "." + method;
    }
}
