package dev.dmlw.compiler.check;

import static java.util.Objects.requireNonNull;

import dev.dmlw.compiler.diagnostics.CompileError;
import dev.dmlw.compiler.model.MemberTable;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.model.Resolution;
import dev.dmlw.compiler.model.Shape;
import dev.dmlw.compiler.model.Template;
import dev.dmlw.compiler.typed.Program;
import dev.dmlw.compiler.typed.Selector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which objects can be reached through which template types, and what the members that are used mean in them.
 *
 * <p>An object is <em>exposed</em> as a template once a value of that type can refer to it. Only then does it bind the
 * type's members, and only those that some code uses. Objects of one shape are exposed and bound together, so a
 * shared method costs nothing for the objects that do not override it.
 */
final class Exposures {
    /** What is exposed as one template, and which members of it are used. */
    private static final class Exposure {
        final Set<Shape> shapes = new LinkedHashSet<>();
        final Set<ObjectNode> objects = new LinkedHashSet<>();
        final List<Selector> used = new ArrayList<>();
        boolean everywhere;

        boolean covers(ObjectNode node) {
            return shapes.contains(node.shape()) || objects.contains(node);
        }
    }

    /** The objects of one shape, those among them that declare each name again, and the bindings of the others. */
    private record Family(
            List<ObjectNode> all, Map<String, List<ObjectNode>> redeclaring, List<Program.Binding> common) {}

    private final Context context;
    private final Consumer<Program.Binding> onBinding;
    private final Map<Shape, Family> families = new LinkedHashMap<>();
    private final Map<Template, Exposure> exposures = new HashMap<>();
    private final Set<Selector> selectors = new LinkedHashSet<>();
    private final Map<ObjectNode, List<Program.Binding>> bindings = new HashMap<>();
    private final Deque<Runnable> unbound = new ArrayDeque<>();

    Exposures(Context context, List<ObjectNode> nodes, Consumer<Program.Binding> onBinding) {
        this.context = context;
        this.onBinding = onBinding;
        for (ObjectNode node : nodes) {
            Family family = families.computeIfAbsent(
                    node.shape(), unused -> new Family(new ArrayList<>(), new HashMap<>(), new ArrayList<>()));
            family.all().add(node);
            for (MemberTable layer = node.members();
                    layer.base().isPresent();
                    layer = layer.base().get()) {
                for (Resolution member : layer.own()) {
                    List<ObjectNode> redeclaring =
                            family.redeclaring().computeIfAbsent(member.name(), unused -> new ArrayList<>());
                    if (redeclaring.isEmpty() || !redeclaring.getLast().equals(node)) {
                        redeclaring.add(node);
                    }
                }
            }
        }
    }

    private Exposure exposure(Template template) {
        return exposures.computeIfAbsent(template, unused -> new Exposure());
    }

    boolean covers(ObjectNode node, Template template) {
        return exposure(template).covers(node);
    }

    void use(Selector selector) {
        if (selectors.add(selector)) {
            Exposure exposure = exposure(selector.template());
            exposure.used.add(selector);
            exposure.shapes.forEach(shape -> unbound.add(() -> bind(shape, selector, Set.of())));
            exposure.objects.stream()
                    .filter(node -> !exposure.shapes.contains(node.shape()))
                    .forEach(node -> unbound.add(() -> bind(node, selector)));
        }
    }

    void exposeEverywhere(Template template) {
        Exposure exposure = exposure(template);
        if (!exposure.everywhere) {
            exposure.everywhere = true;
            families.keySet().stream().filter(shape -> shape.has(template)).forEach(shape -> expose(shape, template));
        }
    }

    private void expose(Shape shape, Template template) {
        for (Template ancestor : template.lineage()) {
            Exposure exposure = exposure(ancestor);
            if (exposure.shapes.add(shape) && !exposure.used.isEmpty()) {
                Set<ObjectNode> alreadyBound = Set.copyOf(exposure.objects);
                exposure.used.forEach(selector -> unbound.add(() -> bind(shape, selector, alreadyBound)));
            }
        }
    }

    void expose(ObjectNode node, Template template) {
        if (covers(node, template)) {
            return;
        }
        for (Template ancestor : template.lineage()) {
            Exposure exposure = exposure(ancestor);
            if (!exposure.covers(node)) {
                exposure.objects.add(node);
                exposure.used.forEach(selector -> unbound.add(() -> bind(node, selector)));
            }
        }
    }

    /** Does one piece of the binding that is outstanding. Returns false if there was none. */
    boolean bindNext() {
        Runnable next = unbound.poll();
        if (next != null) {
            next.run();
        }
        return next != null;
    }

    private void bind(Shape shape, Selector selector, Set<ObjectNode> alreadyBound) {
        Family family = requireNonNull(families.get(shape));
        List<ObjectNode> redeclaring = family.redeclaring().getOrDefault(selector.name(), List.of());
        Program.Binding common = redeclaring.size() == family.all().size() ? null : commonBinding(shape, selector);
        if (common != null) {
            family.common().add(common);
            onBinding.accept(common);
            sharedIn(common).ifPresent(template -> expose(shape, template));
        }
        for (ObjectNode node : common == null ? family.all() : redeclaring) {
            if (!alreadyBound.contains(node)) {
                bind(node, selector);
            }
        }
    }

    private Program.@Nullable Binding commonBinding(Shape shape, Selector selector) {
        try {
            return new TypeBindings(context).bindAlike(shape, selector);
        } catch (CompileError reportedForEachObject) {
            return null;
        }
    }

    private void bind(ObjectNode node, Selector selector) {
        context.reporter.attemptIn(node::place, () -> {
            Program.Binding binding = new TypeBindings(context).bind(node, selector);
            bindings.computeIfAbsent(node, unused -> new ArrayList<>()).add(binding);
            onBinding.accept(binding);
            sharedIn(binding).ifPresent(template -> expose(node, template));
        });
    }

    /** A shared method sees its object as the template that it is written in. */
    private Optional<Template> sharedIn(Program.Binding binding) {
        return binding instanceof Program.ToRoutine bound && bound.routine().owner() == null
                ? Optional.of(context.hierarchy.builtIn(bound.routine().scope()))
                : Optional.empty();
    }

    List<Selector> selectors() {
        return List.copyOf(selectors);
    }

    List<Program.Binding> bindings(ObjectNode node) {
        List<Program.Binding> own = bindings.getOrDefault(node, List.of());
        List<Program.Binding> all = new ArrayList<>(own);
        for (Program.Binding common : requireNonNull(families.get(node.shape())).common()) {
            if (!binds(own, common.selector())) {
                all.add(common);
            }
        }
        return all;
    }

    private static boolean binds(List<Program.Binding> bindings, Selector selector) {
        for (Program.Binding binding : bindings) {
            if (binding.selector().equals(selector)) {
                return true;
            }
        }
        return false;
    }
}
