package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.ByteStrings;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The templates, members and imports that the port adds. They are written at the end, when all are known. */
final class Additions {
    private static final String UTILITY = "utility.dml";
    private static final Set<Kind> HEAD =
            Set.of(Kind.VERSION, Kind.PROVISIONAL_FEATURES, Kind.DEVICE_NAME, Kind.BIT_ORDER, Kind.IMPORT_FILE);

    private final OldDevice device;
    private final Names names;
    private final NewLibrary library;
    private final Rewriter text;
    private final Braces braces;
    private final Map<Node, Set<String>> templates = new HashMap<>();
    private final Map<Node, Set<String>> members = new HashMap<>();
    private final Map<Node, Set<String>> imports = new HashMap<>();

    Additions(OldDevice device, Names names, NewLibrary library, Rewriter text, Braces braces) {
        this.device = device;
        this.names = names;
        this.library = library;
        this.text = text;
        this.braces = braces;
    }

    void template(Node holder, String template) {
        if (!templatesOf(holder).contains(template)) {
            at(templates, holder).add(template);
        }
    }

    void template(OldObject object, String template) {
        if (!has(object, template)) {
            object.declaration().ifPresent(holder -> template(holder, template));
        }
    }

    /** To the holder if all its objects want the template, and otherwise to those that do. */
    void template(Node holder, Predicate<OldObject> wants, String template) {
        if (device.hosts(holder).stream().allMatch(wants)) {
            template(holder, template);
        } else {
            device.hosts(holder).stream().filter(wants).forEach(host -> template(host, template));
        }
    }

    void member(Node holder, String lines) {
        at(members, holder).add(lines.strip());
    }

    void member(OldObject object, String lines) {
        object.declaration().ifPresent(holder -> member(holder, lines));
    }

    void importing(Node file, String path) {
        at(imports, file).add(path);
    }

    private static Set<String> at(Map<Node, Set<String>> map, Node holder) {
        return map.computeIfAbsent(holder, unused -> new LinkedHashSet<>());
    }

    /** What a holder instantiates in 1.4. */
    List<String> templatesOf(Node holder) {
        return Stream.concat(
                        Nodes.instantiated(holder).flatMap(name -> names.templates(name.text()).stream()),
                        at(templates, holder).stream())
                .toList();
    }

    /** The library's templates that an object is given, without those that they bring. */
    Stream<String> libraryTemplatesOf(OldObject object) {
        return Stream.concat(
                        object.holders.stream().flatMap(holder -> templatesOf(holder).stream()),
                        Stream.of(object.kind.keyword()))
                .filter(library::has);
    }

    boolean has(OldObject object, String libraryTemplate) {
        return libraryTemplatesOf(object).flatMap(library::closure).anyMatch(libraryTemplate::equals);
    }

    void write() {
        for (Node file : device.files) {
            List<Node> holders =
                    file.bottomUp().stream().filter(Nodes::isHolder).toList();
            boolean needsUtility = holders.stream()
                    .flatMap(holder -> at(templates, holder).stream())
                    .anyMatch(library::isInUtility);
            if (needsUtility
                    && file.all(Kind.IMPORT_FILE)
                            .noneMatch(line -> Originals.pathIn(line).equals(UTILITY))) {
                importing(file, UTILITY);
            }
            holders.forEach(this::write);
        }
    }

    private void write(Node holder) {
        Optional<Node> head = holder.child(Kind.INSTANTIATION);
        Set<String> added = at(templates, holder);
        Nodes.members(holder).stream()
                .filter(member -> member.is(Kind.INSTANTIATION))
                .forEach(line -> respell(line, head.filter(line::equals).isPresent() ? added : Set.of()));
        if (holder.is(Kind.FILE)) {
            writeInFile(holder, added);
            return;
        } else if (head.isEmpty() && !added.isEmpty() && holder.is(Kind.IN_EACH)) {
            braces.addFirst(holder.children().getLast(), "is " + list(added) + ";");
        } else if (head.isEmpty() && !added.isEmpty()) {
            Node end = holder.children().reversed().stream()
                    .skip(1)
                    .filter(part -> !part.is(Kind.TEXT))
                    .findFirst()
                    .orElseThrow();
            text.append(end, " is " + list(added));
        }
        writeMembers(holder, holder.children().getLast());
    }

    private void respell(Node line, Set<String> added) {
        List<String> written =
                Nodes.templateNames(line).stream().map(Node::text).toList();
        List<String> wanted = Stream.concat(
                        written.stream().flatMap(name -> names.templates(name).stream()), added.stream())
                .distinct()
                .toList();
        if (wanted.isEmpty()) {
            text.remove(line.parent().is(Kind.INSTANTIATION_LINE) ? line.parent() : line);
        } else if (!wanted.equals(written)) {
            text.replace(line.child(1), list(wanted));
            text.setGapBefore(line.child(1), " ");
        }
    }

    private static String list(Collection<String> names) {
        return names.size() == 1 ? names.iterator().next() : "(" + String.join(", ", names) + ")";
    }

    private void writeMembers(Node holder, Node body) {
        boolean empty = body.is(Kind.TOKEN) || Braces.inside(body).stream().allMatch(text::isRemoved);
        String lines = joined(at(members, holder), false);
        String indentation = Nodes.indentationOf(holder);
        if (body.is(Kind.BODY) && !lines.isEmpty()) {
            at(members, holder).stream()
                    .filter(member -> !member.contains("\n"))
                    .forEach(line -> braces.addFirst(body, line));
            List<String> methods = at(members, holder).stream()
                    .filter(member -> member.contains("\n"))
                    .toList();
            braces.addLast(
                    body,
                    joined(
                            methods,
                            !empty || methods.size() < at(members, holder).size()));
        } else if (!lines.isEmpty()) {
            text.respell(body, " {" + Nodes.lines(lines, indentation + "    ", "    ") + "\n" + indentation + "}");
        } else if (body.is(Kind.TOKEN) && holder.is(Kind.TEMPLATE_DECLARATION)) {
            text.respell(body, " {}");
        } else if (empty
                && holder.is(Kind.OBJECT_DECLARATION)
                && body.children().size() > 2
                && !text.hasCommentIn(body)) {
            text.replace(body, ";");
            text.setGapBefore(body, "");
        }
    }

    /** Members of several lines stand apart. */
    private static String joined(Collection<String> members, boolean afterOthers) {
        StringBuilder out = new StringBuilder();
        for (String member : members.stream()
                .sorted(Comparator.comparing(lines -> lines.contains("\n")))
                .toList()) {
            out.append(member.contains("\n") && (afterOthers || !out.isEmpty()) ? "\n" : "")
                    .append(member)
                    .append('\n');
        }
        return out.toString();
    }

    private void writeInFile(Node file, Set<String> added) {
        String head = at(imports, file).stream()
                        .map(path -> "\nimport " + ByteStrings.literal(path) + ";")
                        .collect(Collectors.joining())
                + (added.isEmpty() ? "" : "\n\nis " + list(added) + ";");
        Optional<Node> last = file.children().reversed().stream()
                .filter(line -> HEAD.contains(line.kind()))
                .findFirst();
        last.ifPresent(line -> text.addLinesAfter(
                line, (line.is(Kind.IMPORT_FILE) || at(imports, file).isEmpty() ? "" : "\n") + head));
        String version =
                file.child(Kind.VERSION).isPresent() ? "" : "dml 1.4;" + (last.isEmpty() ? head + "\n\n" : "\n");
        if (!file.children().isEmpty()) {
            text.prepend(file, version);
            at(members, file).forEach(member -> text.addLinesAfter(file, "\n\n" + member));
        }
    }
}
