package dev.dmlw.compiler.check;

import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.model.Resolution;
import dev.dmlw.compiler.model.Template;
import dev.dmlw.compiler.model.TypeMember;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.typed.Expr;
import dev.dmlw.compiler.typed.Program;
import dev.dmlw.compiler.typed.Routine;
import dev.dmlw.compiler.typed.Selector;
import dev.dmlw.compiler.typed.Stmt;
import dev.dmlw.compiler.typed.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Checks the code that can run, starting from what the host calls. As in the reference compiler, a method that nothing
 * reaches is not checked, which existing models rely on.
 *
 * <p>An object is <em>exposed</em> as a template once a value of that type can refer to it. Only then does it bind the
 * type's members, and only those that some code uses.
 */
final class Reachability {
    /** The objects exposed as one template, and the members of it that are used. */
    private static final class Exposure {
        final Set<ObjectNode> objects = new LinkedHashSet<>();
        final List<Selector> used = new ArrayList<>();
        boolean everywhere;
    }

    private final Context context;
    private final List<ObjectNode> nodes;
    private final Runnable cancellationPoint;
    private final Deque<Routine> waiting = new ArrayDeque<>();
    private final Set<Routine> reached = new HashSet<>();
    private final Map<Routine, Routine.Body> bodies = new LinkedHashMap<>();
    private final Map<Template, Exposure> exposures = new LinkedHashMap<>();
    private final Set<Selector> selectors = new LinkedHashSet<>();
    private final Set<Template> iterated = new LinkedHashSet<>();
    private final Map<ObjectNode, List<Program.Binding>> bindings = new HashMap<>();
    private final Set<Type> seenTypes = new HashSet<>();
    private final Deque<Runnable> unbound = new ArrayDeque<>();

    Reachability(Context context, List<ObjectNode> nodes, Runnable cancellationPoint) {
        this.context = context;
        this.nodes = nodes;
        this.cancellationPoint = cancellationPoint;
    }

    void reach(Routine routine) {
        if (reached.add(routine)) {
            waiting.add(routine);
        }
    }

    /** Reaches a routine that will run on an object. A shared method sees that object as its own template. */
    void reach(Routine routine, ObjectNode node) {
        reach(routine);
        if (routine.owner() == null) {
            expose(node, context.hierarchy.builtIn(routine.scope()));
        }
    }

    /** Goes on until nothing new is reached. */
    void drain() {
        while (true) {
            cancellationPoint.run();
            Expr initializer = context.states.pollInitializer();
            if (initializer != null) {
                initializer.walk(this::note);
            } else if (!unbound.isEmpty()) {
                unbound.remove().run();
            } else if (!waiting.isEmpty()) {
                check(waiting.remove());
            } else {
                return;
            }
        }
    }

    private void check(Routine routine) {
        ObjectNode owner = routine.owner();
        context.reporter.attemptIn(owner == null ? UnaryOperator.identity() : owner::place, () -> {
            Routine.Body body = context.routines.check(routine);
            bodies.put(routine, body);
            if (routine.signature().independent() && routine.purpose() == Routine.Purpose.METHOD) {
                Independence.checkMethod(body.block(), context.reporter);
            }
            body.inputs().forEach(input -> resolveDeeply(input.type()));
            body.block().walk(this::note);
        });
    }

    private void note(Stmt statement) {
        noteOwn(statement);
        statement.expressions().forEach(value -> value.walk(this::note));
    }

    private void noteOwn(Stmt statement) {
        if (statement instanceof Stmt.After after) {
            reach(after.callback());
        } else if (statement instanceof Stmt.Declare declare) {
            resolveDeeply(declare.variable().type());
        }
    }

    void note(Expr value) {
        switch (value) {
            case Expr.Call call when call.callee() instanceof Routine routine -> reach(routine);
            case Expr.Call call -> use((Selector) call.callee());
            case Expr.FunctionPointer pointer -> reach(pointer.routine());
            case Expr.Selected selected -> use(selected.selector());
            case Expr.HookReference hook
            when hook.hooks() instanceof Expr.Selected selected -> use(selected.selector());
            case Expr.ObjectReference object
            when object.type() instanceof Type.Reference type -> expose(object.node(), type.template());
            case Expr.Each each -> {
                iterated.add(each.type().template());
                exposeEverywhere(each.type().template());
            }
            case Expr.Convert convert
            when convert.type().real() instanceof Type.Reference to
                    && convert.operand().type().real() instanceof Type.Reference from
                    && !from.template().inherits(to.template()) -> exposeEverywhere(to.template());
            case Expr.Convert convert -> resolveDeeply(convert.type());
            case Expr.Effects effects -> effects.statements().forEach(statement -> statement.walk(this::noteOwn));
            default -> {}
        }
    }

    /** Resolves the typedefs that a type only points to, so that printing it cannot meet a broken one. */
    void resolveDeeply(Type type) {
        if (type instanceof Type.Int || !seenTypes.add(type)) {
            return;
        }
        switch (type) {
            case Type.Alias alias
            when !alias.isExternal() -> context.reporter.attempt(() -> resolveDeeply(alias.definition()));
            case Type.Alias alias -> context.reporter.attempt(alias::definition);
            case Type.Const qualified -> resolveDeeply(qualified.base());
            case Type.Pointer pointer -> resolveDeeply(pointer.target());
            case Type.Array array -> resolveDeeply(array.element());
            case Type.Struct struct -> struct.fields().forEach(field -> resolveDeeply(field.type()));
            default -> {}
        }
    }

    private Exposure exposure(Template template) {
        return exposures.computeIfAbsent(template, unused -> new Exposure());
    }

    private void use(Selector selector) {
        if (selectors.add(selector)) {
            Exposure exposure = exposure(selector.template());
            exposure.used.add(selector);
            List<ObjectNode> exposed = List.copyOf(exposure.objects);
            unbound.add(() -> exposed.forEach(node -> bind(node, selector)));
        }
    }

    private void exposeEverywhere(Template template) {
        Exposure exposure = exposure(template);
        if (!exposure.everywhere) {
            exposure.everywhere = true;
            nodes.stream().filter(node -> node.shape().has(template)).forEach(node -> expose(node, template));
        }
    }

    private void expose(ObjectNode node, Template template) {
        if (exposure(template).objects.contains(node)) {
            return;
        }
        for (Template ancestor : template.lineage()) {
            Exposure exposure = exposure(ancestor);
            if (!ancestor.typeMembers().isEmpty() && exposure.objects.add(node) && !exposure.used.isEmpty()) {
                List<Selector> used = List.copyOf(exposure.used);
                unbound.add(() -> used.forEach(selector -> bind(node, selector)));
            }
        }
    }

    private void bind(ObjectNode node, Selector selector) {
        context.reporter.attemptIn(node::place, () -> {
            Program.Binding binding = new TypeBindings(context).bind(node, selector);
            bindings.computeIfAbsent(node, unused -> new ArrayList<>()).add(binding);
            if (binding instanceof Program.ToRoutine bound) {
                reach(bound.routine(), node);
            } else if (binding instanceof Program.ToConstant bound) {
                note(bound.value());
            }
        });
    }

    /** Also checks the methods that exposed objects give their types, called or not, as the reference compiler does. */
    void reachUncalledOverrides() {
        int before = -1;
        while (reached.size() != before) {
            before = reached.size();
            for (var entry : List.copyOf(exposures.entrySet())) {
                for (TypeMember member : entry.getKey().typeMembers().values()) {
                    if (member.owner().equals(entry.getKey())
                            && member.introduction().isSharedMethod()
                            && member.finalImplementation().isEmpty()) {
                        entry.getValue().objects.forEach(node -> reachOverride(node, member.name()));
                    }
                }
            }
            drain();
        }
    }

    private void reachOverride(ObjectNode node, String name) {
        Resolution member = node.members().get(name);
        if (member != null
                && member.winner() != null
                && member.member() instanceof Member.Method method
                && !method.span().file().isLibrary()
                && !method.is(Member.Qualifier.INLINE)) {
            context.reporter.attemptIn(node::place, () -> reach(context.routines.method(node, member.definition())));
        }
    }

    Map<Routine, Routine.Body> bodies() {
        return new LinkedHashMap<>(bodies);
    }

    List<Selector> selectors() {
        return List.copyOf(selectors);
    }

    List<Template> iteratedTemplates() {
        return List.copyOf(iterated);
    }

    List<Program.Binding> bindings(ObjectNode node) {
        return List.copyOf(bindings.getOrDefault(node, List.of()));
    }
}
