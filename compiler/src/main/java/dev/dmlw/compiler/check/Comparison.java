package dev.dmlw.compiler.check;

import dev.dmlw.compiler.diagnostics.CompileError;
import dev.dmlw.compiler.diagnostics.Reporter;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.BinaryOperator;
import dev.dmlw.compiler.typed.Expr;
import dev.dmlw.compiler.typed.Integers;
import dev.dmlw.compiler.typed.Type;
import dev.dmlw.compiler.typed.Types;

/** One comparison operator at one place. */
record Comparison(Reporter reporter, Span span, BinaryOperator operator) {
    Expr of(Expr left, Expr right) {
        Type first = left.type().real();
        Type second = right.type().real();
        Type firstTarget = Types.pointee(first);
        Type secondTarget = Types.pointee(second);
        if (first instanceof Type.Int && second instanceof Type.Int) {
            return integers(Values.integer(left, span), Values.integer(right, span));
        } else if (Types.isNumeric(first) && Types.isNumeric(second)) {
            return floats(Values.convert(left, Type.Simple.DOUBLE), Values.convert(right, Type.Simple.DOUBLE));
        } else if (left instanceof Expr.StringConstant a && right instanceof Expr.StringConstant b) {
            return known(a.bytes().compareTo(b.bytes()));
        }
        boolean comparable = (firstTarget != null && secondTarget != null && pointToSame(firstTarget, secondTarget))
                || (operator.isEquality() && Types.same(first, second) && hasIdentity(first));
        if (!comparable) {
            throw new CompileError(Tag.EILLCOMP, span, left.type(), right.type());
        }
        boolean decided = left instanceof Expr.Constant && right instanceof Expr.Constant && operator.isEquality();
        return decided ? known(left.equals(right) ? 0 : 1) : new Expr.Binary(operator, left, right, Type.Simple.BOOL);
    }

    static boolean pointToSame(Type first, Type second) {
        return Types.isVoid(first) || Types.isVoid(second) || Types.similar(first, second);
    }

    private static boolean hasIdentity(Type type) {
        return type == Type.Simple.BOOL || type instanceof Type.Reference || type instanceof Type.Hook;
    }

    private Expr known(int order) {
        return new Expr.BoolConstant(Integers.holds(operator, order));
    }

    private Expr integers(Expr left, Expr right) {
        if (left instanceof Expr.IntConstant a && right instanceof Expr.IntConstant b) {
            return known(Integers.compare(
                    a.value(), a.type().signed(), b.value(), b.type().signed()));
        }
        warnIfDecided(left, right, 1);
        warnIfDecided(right, left, -1);
        return new Expr.Binary(operator, left, right, Type.Simple.BOOL);
    }

    private void warnIfDecided(Expr variable, Expr other, int order) {
        if (variable.type().real() instanceof Type.Int type
                && !type.signed()
                && other instanceof Expr.IntConstant constant
                && constant.isNegative()) {
            reporter.report(Tag.WNEGCONSTCOMP, span, Integers.holds(operator, order), variable.type());
        }
    }

    private Expr floats(Expr left, Expr right) {
        if (left instanceof Expr.FloatConstant a
                && right instanceof Expr.FloatConstant b
                && !Double.isNaN(a.value() - b.value())) {
            return known((int) Math.signum(a.value() - b.value()));
        }
        return new Expr.Binary(operator, left, right, Type.Simple.BOOL);
    }
}
