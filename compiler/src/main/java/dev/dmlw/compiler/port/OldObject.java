package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object of the DML 1.2 device, with all that its declarations and templates give it. Compares by identity. */
final class OldObject {
    /**
     * One definition of a parameter, method or variable.
     *
     * @param value a parameter's
     */
    record Definition(Node node, @Nullable Node value) {
        boolean isDefault() {
            return node.has("default");
        }
    }

    final ObjectKind kind;
    /** Empty for an anonymous bank. */
    final String name;

    final @Nullable OldObject parent;
    final Map<String, OldObject> children = new LinkedHashMap<>();
    /** Its declarations, and the templates and {@code in each} blocks that apply to it. */
    final Set<Node> holders = new LinkedHashSet<>();

    final Set<String> templates = new LinkedHashSet<>();
    final List<String> indices = new ArrayList<>();
    final Map<String, List<Definition>> definitions = new LinkedHashMap<>();
    /** What files in DML 1.4 declare in it. */
    final Map<String, Member> modern = new HashMap<>();
    /** Whether it stands in for the objects of a template that nothing here instantiates, or lies in such a one. */
    final boolean supposed;

    OldObject(ObjectKind kind, String name, @Nullable OldObject parent, boolean supposed) {
        this.kind = kind;
        this.name = name;
        this.parent = parent;
        this.supposed = supposed || (parent != null && parent.supposed);
    }

    boolean is(ObjectKind wanted) {
        return kind == wanted;
    }

    boolean holdsBits() {
        return is(ObjectKind.REGISTER) || is(ObjectKind.FIELD);
    }

    /** This object and those around it. */
    Stream<OldObject> outwards() {
        return Stream.iterate(this, Objects::nonNull, object -> object.parent);
    }

    Optional<OldObject> nearest(ObjectKind wanted) {
        return outwards().filter(object -> object.is(wanted)).findFirst();
    }

    Stream<OldObject> descendants() {
        return children.values().stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    List<OldObject> fields() {
        return descendants().filter(child -> child.is(ObjectKind.FIELD)).toList();
    }

    boolean hasFields() {
        return is(ObjectKind.REGISTER) && !fields().isEmpty();
    }

    /** Whether the user's code gives it a member of that name. */
    boolean declares(String member) {
        return definitions.containsKey(member)
                || children.containsKey(member)
                || indices.contains(member)
                || modern.containsKey(member);
    }

    List<Node> methods(String method) {
        return definitions.getOrDefault(method, List.of()).stream()
                .map(Definition::node)
                .filter(node -> node.is(Kind.METHOD))
                .toList();
    }

    boolean hasMethod(String method) {
        return !methods(method).isEmpty();
    }

    /** The value that wins for a parameter. */
    Optional<Node> value(String parameter) {
        return definitions.getOrDefault(parameter, List.of()).stream()
                .filter(definition -> definition.value() != null)
                .min(Comparator.comparing(Definition::isDefault))
                .map(Definition::value);
    }

    boolean defines(String parameter) {
        return value(parameter)
                .filter(value -> !Nodes.isWord(value, "undefined"))
                .isPresent();
    }

    /** Where to add what this object alone needs: its declaration in a file, rather than one in a template. */
    Optional<Node> declaration() {
        Stream<Node> own =
                holders.stream().filter(holder -> holder.is(Kind.OBJECT_DECLARATION) || holder.is(Kind.FILE));
        return own.min(Comparator.comparing(
                                (Node holder) -> !Nodes.rankOf(holder).is(Kind.FILE))
                        .thenComparing(
                                holder -> holder.enclosing(Kind.CONDITIONAL).isPresent()))
                .or(() -> holders.stream().findFirst());
    }
}
