package dev.dmlw.compiler.typed;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The ways in which control can leave a statement. Returning is not among them. */
public record Flow(boolean completes, Set<Stmt.Jump> jumps) {
    private static final Flow COMPLETES = new Flow(true, Set.of());
    private static final Flow STOPS = new Flow(false, Set.of());

    public static Flow of(Stmt statement) {
        return switch (statement) {
            case Stmt.Block block -> sequence(block.statements());
            case Stmt.Return ignored -> STOPS;
            case Stmt.Goto go -> new Flow(false, Set.of(go.jump()));
            case Stmt.Assert check -> check.condition().equals(new Expr.BoolConstant(false)) ? STOPS : COMPLETES;
            case Stmt.Invoke invoke ->
                new Flow(true, invoke.call().callee().signature().throwing() ? Set.of(Stmt.Jump.THROW) : Set.of());
            case Stmt.If test
            when test.condition() instanceof Expr.BoolConstant known ->
                of(known.value() ? test.then() : test.otherwise());
            case Stmt.If test -> of(test.then()).or(of(test.otherwise()));
            case Stmt.Loop loop -> loop(loop);
            case Stmt.Foreach loop ->
                of(loop.body()).or(COMPLETES).landing(Stmt.Jump.BREAK).landing(Stmt.Jump.CONTINUE);
            case Stmt.Unrolled loop -> sequence(loop.statements()).landing(Stmt.Jump.LEAVE);
            case Stmt.Switch choice -> {
                boolean hasDefault = choice.statements().stream()
                        .anyMatch(item -> item instanceof Stmt.Label label && label.value() == null);
                yield sequence(choice.statements()).landing(Stmt.Jump.BREAK).or(hasDefault ? STOPS : COMPLETES);
            }
            case Stmt.Try attempt -> {
                Flow body = of(attempt.body());
                yield body.jumps.contains(Stmt.Jump.THROW)
                        ? body.without(Stmt.Jump.THROW).or(of(attempt.handler()))
                        : body;
            }
            default -> COMPLETES;
        };
    }

    private static Flow sequence(List<Stmt> statements) {
        Flow flow = COMPLETES;
        for (Stmt statement : statements) {
            if (flow.completes || statement instanceof Stmt.Label) {
                flow = new Flow(false, flow.jumps).or(of(statement));
            }
        }
        return flow;
    }

    private static Flow loop(Stmt.Loop loop) {
        Flow round = of(loop.body()).landing(Stmt.Jump.CONTINUE);
        boolean tests = loop.testsFirst() || round.completes;
        boolean endless = loop.condition().equals(new Expr.BoolConstant(true));
        return new Flow(tests && !endless, round.or(of(loop.next())).jumps).landing(Stmt.Jump.BREAK);
    }

    private Flow or(Flow other) {
        Set<Stmt.Jump> both = EnumSet.noneOf(Stmt.Jump.class);
        both.addAll(jumps);
        both.addAll(other.jumps);
        return new Flow(completes || other.completes, both);
    }

    private Flow without(Stmt.Jump jump) {
        return new Flow(completes, jumps.stream().filter(other -> other != jump).collect(Collectors.toSet()));
    }

    /** The flow of a construct that a kind of jump goes to the end of. */
    private Flow landing(Stmt.Jump jump) {
        return jumps.contains(jump) ? without(jump).or(COMPLETES) : this;
    }
}
