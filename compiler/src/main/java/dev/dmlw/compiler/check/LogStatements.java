package dev.dmlw.compiler.check;

import dev.dmlw.compiler.diagnostics.CompileError;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.BreakingChange;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.BinaryOperator;
import dev.dmlw.compiler.syntax.Expression;
import dev.dmlw.compiler.syntax.Statement;
import dev.dmlw.compiler.typed.Expr;
import dev.dmlw.compiler.typed.Stmt;
import dev.dmlw.compiler.typed.Type;
import dev.dmlw.compiler.typed.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks {@code log} statements: their levels, groups and format. */
final class LogStatements {
    private static final Pattern CONVERSION = Pattern.compile(
            "%([-#0 +']*(?:\\*|[0-9]*)(?:\\.(?:\\*|[0-9]*))?)(?:hh|h|ll|l|L|z|j|t|q)?([diouxXcspeEfFgGaA%])");
    private static final int SILENT = 5;

    private final Context context;
    private final Scope scope;

    LogStatements(Context context, Scope scope) {
        this.context = context;
        this.scope = scope;
    }

    Stmt check(Statement.Log log) {
        Span span = log.span();
        Stmt.LogKind kind = Arrays.stream(Stmt.LogKind.values())
                .filter(known ->
                        known.name().toLowerCase(Locale.ROOT).equals(log.kind().text()))
                .findFirst()
                .orElseThrow(() -> new CompileError(
                        Tag.ELTYPE, log.kind().span(), log.kind().text()));
        boolean grave = kind == Stmt.LogKind.WARNING || kind == Stmt.LogKind.ERROR || kind == Stmt.LogKind.CRITICAL;
        Expr first = log.level() == null ? Expr.IntConstant.of(1) : level(log.level(), grave, false);
        Expr later = log.laterLevel() == null ? null : level(log.laterLevel(), grave, true);
        Expr groups = log.groups() == null ? Expr.IntConstant.of(0) : context.evaluator.integer(log.groups(), scope);
        if (isGroups(first)
                || (later != null && isGroups(later))
                || (log.groups() != null && !(first instanceof Expr.Constant) && isLevel(groups))) {
            context.reporter.report(Tag.WLOGMIXUP, span);
        }
        if (first instanceof Expr.Constant && first.equals(later)) {
            context.reporter.report(Tag.WREDUNDANTLEVEL, span);
        }
        // Grave messages are shown at every level; they can only be silenced after the first.
        Expr level = grave ? Expr.IntConstant.of(1) : first;
        if (later != null && !first.equals(later) && !(grave && !later.equals(Expr.IntConstant.of(SILENT)))) {
            level = Arithmetic.choose(
                    span,
                    new Expr.Operation(span, Expr.Operator.FIRST_TIME, List.of(scope.self()), Type.Simple.BOOL),
                    level,
                    later);
        }
        boolean onDevice = scope.shared() != null && !context.options.has(BreakingChange.SHARED_LOGS_LOCALLY);
        List<Expr> values = new ArrayList<>();
        String format = format(log, values);
        return new Stmt.Log(
                span,
                kind,
                onDevice ? scope.object().reference() : scope.self(),
                level,
                Values.convert(groups, Type.Int.UINT64),
                format,
                List.copyOf(values));
    }

    private Expr level(Expression syntax, boolean grave, boolean later) {
        Expr level = Values.convert(context.evaluator.integer(syntax, scope), Type.Int.INT64);
        long value = level instanceof Expr.IntConstant constant ? constant.value() : 0;
        if (grave && context.options.has(BreakingChange.RESTRICT_LOG_LEVELS)) {
            if (value != 1 && !(later && value == SILENT)) {
                context.reporter.report(Tag.ELLEV, syntax.span(), later ? "1 or 5" : "1");
            }
        } else if (level instanceof Expr.Constant && (value < 1 || value > (later ? SILENT : SILENT - 1))) {
            context.reporter.report(Tag.ELLEV, syntax.span(), later ? "1 to 5" : "1 to 4");
        }
        return level;
    }

    private static boolean isGroups(Expr level) {
        return level.equals(Expr.IntConstant.of(0))
                || alternatives(level)
                        .anyMatch(value -> value instanceof Expr.LogGroup
                                || (value instanceof Expr.Binary both
                                        && both.operator() == BinaryOperator.BIT_OR
                                        && value.any(Expr.LogGroup.class::isInstance)));
    }

    private static boolean isLevel(Expr groups) {
        return alternatives(groups)
                .anyMatch(value -> value instanceof Expr.IntConstant constant
                        && constant.value() >= 1
                        && constant.value() <= SILENT);
    }

    /** The values that an expression chooses between. */
    private static Stream<Expr> alternatives(Expr value) {
        if (value instanceof Expr.Convert convert) {
            return alternatives(convert.operand());
        }
        return value.is(Expr.Operator.CHOOSE)
                ? value.operands().stream().skip(1).flatMap(LogStatements::alternatives)
                : Stream.of(value);
    }

    private String format(Statement.Log log, List<Expr> values) {
        String text = log.format().bytes();
        StringBuilder format = new StringBuilder();
        List<String> wanted = new ArrayList<>();
        Matcher conversion = CONVERSION.matcher(text);
        int from = 0;
        for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', from)) {
            if (!conversion.region(at, text.length()).lookingAt()) {
                throw new CompileError(Tag.EFORMAT, log.format().span(), at + 1);
            }
            String letter = conversion.group(2);
            conversion.group(1).chars().filter(c -> c == '*').forEach(star -> wanted.add("*"));
            if (!letter.equals("%")) {
                wanted.add(letter);
            }
            format.append(text, from, at + 1)
                    .append(conversion.group(1))
                    .append("diouxX".contains(letter) ? "ll" : "")
                    .append(letter);
            from = conversion.end();
        }
        if (wanted.size() != log.values().size()) {
            throw new CompileError(
                    Tag.EFMTARGN, log.span(), wanted.size(), log.values().size());
        }
        for (Expression value : log.values()) {
            values.add(formatted(wanted.get(values.size()), context.evaluator.value(value, scope), value.span()));
        }
        return format.append(text, from, text.length()).toString();
    }

    private static Expr formatted(String letter, Expr value, Span span) {
        boolean integer =
                value.type().real() instanceof Type.Int || value.type().real() == Type.Simple.BOOL;
        Type pointee = Types.pointee(value.type());
        return switch (letter) {
            case "d", "i" -> converted(value, Type.Int.INT64, integer, letter, "an integer", span);
            case "o", "u", "x", "X" -> converted(value, Type.Int.UINT64, integer, letter, "an integer", span);
            case "c", "*" -> converted(value, Type.Int.INT32, integer, letter, "an integer", span);
            case "s" ->
                converted(
                        value,
                        Type.Pointer.STRING,
                        pointee != null && pointee.real() instanceof Type.Int text && text.bits() == 8,
                        letter,
                        "a string",
                        span);
            case "p" ->
                converted(
                        value,
                        new Type.Pointer(new Type.Const(Type.Simple.VOID)),
                        pointee != null,
                        letter,
                        "a pointer",
                        span);
            default -> converted(value, Type.Simple.DOUBLE, Types.isNumeric(value.type()), letter, "a number", span);
        };
    }

    private static Expr converted(Expr value, Type type, boolean fits, String letter, String wanted, Span span) {
        if (!fits) {
            throw new CompileError(Tag.EFMTARGT, span, "%" + letter, wanted, value.type());
        }
        return Values.convert(value, type);
    }
}
