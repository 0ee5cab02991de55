package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Members;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import dev.dmlw.compiler.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The objects of a DML 1.2 device. Both branches of a condition count, since the port serves every configuration. */
final class OldDevice {
    final OldObject root = new OldObject(ObjectKind.DEVICE, "dev", null, false);
    /** The main file first. */
    final List<Node> files;

    final Map<String, Node> templates = new LinkedHashMap<>();
    final Map<String, Node> globals = new HashMap<>();
    private final Map<String, Member.Template> modernTemplates = new HashMap<>();
    private final Map<Node, List<OldObject>> hosts = new HashMap<>();
    private final List<OldObject> objects = new ArrayList<>();

    OldDevice(List<Node> files, List<SyntaxTree> modernFiles) {
        this.files = files;
        files.stream().flatMap(file -> Nodes.members(file).stream()).forEach(this::noteGlobal);
        List<Member> modern =
                modernFiles.stream().flatMap(tree -> tree.members().stream()).toList();
        modern.stream()
                .flatMap(member -> Stream.concat(
                        Stream.of(member),
                        member instanceof Member.If ? Members.inside(member).stream() : Stream.empty()))
                .forEach(member -> {
                    if (member instanceof Member.Template template) {
                        modernTemplates.put(template.name().text(), template);
                    }
                });
        files.forEach(file -> apply(file, root));
        applyModern(modern, root);
        finish(root, List.of());
        supposeHosts();
    }

    private void noteGlobal(Node member) {
        switch (member.kind()) {
            case TEMPLATE_DECLARATION -> templates.put(member.name(), member);
            case STRUCT_DECLARATION -> globals.put(member.name(), member);
            case CONSTANT_DECLARATION, C_DECLARATION, LOG_GROUP -> globals.put(Nodes.declared(member), member);
            default -> {}
        }
    }

    /** Outer objects first. */
    List<OldObject> objects() {
        return objects;
    }

    Stream<OldObject> objects(ObjectKind kind) {
        return objects.stream().filter(object -> object.is(kind));
    }

    /** The objects that a holder's members end up in. */
    List<OldObject> hosts(Node holder) {
        return hosts.getOrDefault(holder, List.of());
    }

    /** The objects in which a piece of code stands. */
    List<OldObject> hostsAround(Node node) {
        return hosts(Nodes.holderOf(node));
    }

    Stream<Node> all(Kind kind) {
        return files.stream().flatMap(file -> file.all(kind));
    }

    private void apply(Node holder, OldObject object) {
        if (!object.holders.add(holder)) {
            return;
        }
        hosts.computeIfAbsent(holder, unused -> new ArrayList<>()).add(object);
        List<Node> dimensions = holder.children(Kind.DIMENSION);
        if (object.indices.isEmpty()) {
            dimensions.forEach(dimension -> object.indices.add(dimension.name().isEmpty() ? "i" : dimension.name()));
        }
        for (Node member : Nodes.members(holder)) {
            List<Node> values = member.expressions();
            switch (member.kind()) {
                case INSTANTIATION -> Nodes.templateNames(member).forEach(name -> instantiate(name.text(), object));
                case PARAMETER -> define(object, member.name(), member, values.isEmpty() ? null : values.getFirst());
                case METHOD, DATA -> define(object, Nodes.declared(member), member, null);
                case SIZE -> define(object, "size", member, values.getFirst());
                case OFFSET -> define(object, "offset", member, values.getFirst());
                case BIT_RANGE -> {
                    define(object, "msb", member, values.getFirst());
                    define(object, "lsb", member, values.getLast());
                }
                case OBJECT_DECLARATION -> {
                    if (object.outwards().noneMatch(outer -> outer.holders.contains(member))) {
                        apply(member, child(object, Nodes.kindOf(member), member.name()));
                    }
                }
                default -> {}
            }
        }
    }

    private static OldObject child(OldObject parent, ObjectKind kind, String name) {
        return parent.children.computeIfAbsent(name, unused -> new OldObject(kind, name, parent, false));
    }

    private static void define(OldObject object, String name, Node node, @Nullable Node value) {
        object.definitions
                .computeIfAbsent(name, unused -> new ArrayList<>())
                .add(new OldObject.Definition(node, value));
    }

    private void instantiate(String name, OldObject object) {
        if (object.templates.add(name)) {
            Optional.ofNullable(templates.get(name)).ifPresent(template -> apply(template, object));
            Optional.ofNullable(modernTemplates.get(name)).ifPresent(template -> applyModern(template.body(), object));
        }
    }

    private void applyModern(List<Member> members, OldObject object) {
        for (Member member : members) {
            switch (member) {
                case Member.Is is -> is.templates().forEach(name -> instantiate(name.text(), object));
                case Member.If test -> applyModern(Members.inside(test), object);
                case Member.ObjectDeclaration declared -> applyModern(declared, object);
                case Member.Global ignored -> {}
                case Member.Named named -> object.modern.put(named.name().text(), named);
                default -> {}
            }
        }
    }

    private void applyModern(Member.ObjectDeclaration declared, OldObject parent) {
        String key = "declared at " + declared.span();
        if (parent.outwards().noneMatch(outer -> outer.modern.containsKey(key))) {
            OldObject object = child(parent, declared.kind(), declared.name().text());
            object.modern.put(key, declared);
            if (object.indices.isEmpty()) {
                declared.dimensions()
                        .forEach(dimension ->
                                object.indices.add(dimension.index().text()));
            }
            applyModern(declared.body(), object);
        }
    }

    /** Applies the {@code in each} blocks from further out, and hands them on with the object's own. */
    private void finish(OldObject object, List<Node> outerRules) {
        objects.add(object);
        int before;
        do {
            before = object.holders.size();
            outerRules.stream().filter(rule -> matches(rule, object)).forEach(rule -> apply(rule, object));
        } while (object.holders.size() > before);
        List<Node> rules = Stream.concat(
                        outerRules.stream(),
                        object.holders.stream()
                                .flatMap(holder -> Nodes.members(holder).stream())
                                .filter(member -> member.is(Kind.IN_EACH)))
                .toList();
        object.children.values().forEach(child -> finish(child, rules));
    }

    private static boolean matches(Node rule, OldObject object) {
        return Nodes.templateNames(rule).stream().allMatch(name -> isInstance(object, name.text()));
    }

    static boolean isInstance(OldObject object, String template) {
        return object.templates.contains(template) || object.kind.keyword().equals(template);
    }

    /** Code that no object uses is ported as if for an object of the kind that it seems meant for. */
    private void supposeHosts() {
        Set<String> named = all(Kind.INSTANTIATION)
                .flatMap(line -> Nodes.templateNames(line).stream())
                .map(Node::text)
                .collect(Collectors.toSet());
        Stream.concat(
                        templates.values().stream()
                                .sorted(Comparator.comparing(template -> named.contains(template.name()))),
                        all(Kind.IN_EACH).toList().reversed().stream())
                .forEachOrdered(holder -> {
                    if (hosts(holder).isEmpty()) {
                        OldObject object = new OldObject(likelyKind(holder), holder.name(), root, true);
                        apply(holder, object);
                        finish(object, List.of());
                    }
                });
    }

    private ObjectKind likelyKind(Node holder) {
        Set<String> clues = new HashSet<>();
        gatherClues(holder, clues);
        return OldLibrary.likelyKind(clues);
    }

    private void gatherClues(Node holder, Set<String> clues) {
        if (holder.is(Kind.IN_EACH)) {
            Nodes.templateNames(holder).forEach(name -> clues.add("is " + name.text()));
        }
        for (Node member : Nodes.members(holder)) {
            if (member.is(Kind.OBJECT_DECLARATION)) {
                clues.add("has " + member.child(0).text());
            } else if (member.is(Kind.METHOD)
                    && member.all(Kind.NAMED_TYPE).anyMatch(type -> type.name().equals("attr_value_t"))) {
                clues.add(member.name() + " attr_value_t");
            } else {
                clues.add(member.name());
            }
        }
        Nodes.instantiated(holder).map(Node::text).filter(name -> clues.add("is " + name)).toList().stream()
                .flatMap(name -> Stream.ofNullable(templates.get(name)))
                .forEach(template -> gatherClues(template, clues));
    }
}
