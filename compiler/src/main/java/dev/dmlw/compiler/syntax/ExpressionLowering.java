package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parse trees of expressions and initializers to {@link Expression}. */
final class ExpressionLowering {
    /** A chain of operators makes a tree as deep as it is long. */
    private static final int MAX_CHAIN = 10 * FileParser.MAX_NESTING;

    private final ParseState state;
    private final Literals literals;
    private final TypeLowering types;

    ExpressionLowering(ParseState state) {
        this.state = state;
        this.literals = new Literals(state);
        this.types = new TypeLowering(state, this, literals);
    }

    TypeLowering types() {
        return types;
    }

    Expression expression(DmlParser.ExpressionContext rule) {
        return single(expressionOrTuple(rule));
    }

    @Nullable
    Expression optional(DmlParser.@Nullable ExpressionContext rule) {
        return rule == null ? null : expression(rule);
    }

    List<Expression> expressions(List<DmlParser.ExpressionContext> rules) {
        return rules.stream().map(this::expression).toList();
    }

    /** Refuses a tuple or braces where only an expression may stand. */
    Expression single(Expression expression) {
        if (expression instanceof Expression.Tuple || expression instanceof Expression.Braces) {
            return refuse(expression.span(), "expected one expression; this form can only be assigned or returned");
        }
        return expression;
    }

    private Expression refuse(Span span, String message) {
        state.misplaced(span, message);
        return new Expression.Broken(span);
    }

    Expression expressionOrTuple(DmlParser.ExpressionContext rule) {
        if (rule.getChildCount() == 1) {
            return unary(rule.unary(0));
        }
        if (rule.operators.size() > MAX_CHAIN) {
            return refuse(state.span(rule), "an expression can chain at most " + MAX_CHAIN + " operators");
        }
        Deque<Expression> operands =
                rule.unary().stream().map(this::operand).collect(Collectors.toCollection(ArrayDeque::new));
        Deque<BinaryOperator> operators = rule.operators.stream()
                .map(token -> BinaryOperator.of(token.getText()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        Expression chain = group(operands, operators, 0);
        if (rule.expression().isEmpty()) {
            return chain;
        }
        return new Expression.Conditional(
                state.span(rule),
                rule.HASH_QUESTION() != null,
                chain,
                expression(rule.expression(0)),
                expression(rule.expression(1)));
    }

    private static Expression group(Deque<Expression> operands, Deque<BinaryOperator> operators, int above) {
        Expression left = operands.remove();
        while (!operators.isEmpty() && operators.element().precedence() > above) {
            BinaryOperator operator = operators.remove();
            Expression right = group(operands, operators, operator.precedence());
            left = new Expression.Binary(left.span().to(right.span()), operator, left, right);
        }
        return left;
    }

    Expression operand(DmlParser.UnaryContext rule) {
        return single(unary(rule));
    }

    private Expression unary(DmlParser.UnaryContext rule) {
        if (rule.operator != null) {
            return new Expression.Unary(state.span(rule), prefix(rule.operator.getType()), operand(rule.unary()));
        }
        if (rule.primary() == null) {
            TypeSyntax type = types.typeName(rule.typeName());
            return rule.NEW() == null
                    ? new Expression.SizeOfType(state.span(rule), type)
                    : new Expression.New(state.span(rule), type, optional(rule.expression()));
        }
        if (rule.getChildCount() > MAX_CHAIN) {
            return refuse(state.span(rule), "an expression can chain at most " + MAX_CHAIN + " operators");
        }
        Expression result = primary(rule.primary());
        for (DmlParser.SuffixContext suffix : rule.suffix()) {
            result = suffix(state.span(rule.getStart()).to(state.span(suffix)), single(result), suffix);
        }
        return result;
    }

    private static Expression.UnaryOperator prefix(int token) {
        return switch (token) {
            case DmlLexer.MINUS -> Expression.UnaryOperator.NEGATE;
            case DmlLexer.PLUS -> Expression.UnaryOperator.PLUS;
            case DmlLexer.NOT -> Expression.UnaryOperator.NOT;
            case DmlLexer.TILDE -> Expression.UnaryOperator.COMPLEMENT;
            case DmlLexer.AMPERSAND -> Expression.UnaryOperator.ADDRESS;
            case DmlLexer.STAR -> Expression.UnaryOperator.DEREFERENCE;
            case DmlLexer.INCREMENT -> Expression.UnaryOperator.PRE_INCREMENT;
            case DmlLexer.DECREMENT -> Expression.UnaryOperator.PRE_DECREMENT;
            case DmlLexer.SIZEOF -> Expression.UnaryOperator.SIZEOF;
            default -> Expression.UnaryOperator.DEFINED;
        };
    }

    private Expression suffix(Span span, Expression base, DmlParser.SuffixContext rule) {
        return switch (rule.getStart().getType()) {
            case DmlLexer.INCREMENT -> new Expression.Unary(span, Expression.UnaryOperator.POST_INCREMENT, base);
            case DmlLexer.DECREMENT -> new Expression.Unary(span, Expression.UnaryOperator.POST_DECREMENT, base);
            case DmlLexer.OPEN_PAREN ->
                new Expression.Call(
                        span,
                        base,
                        rule.initializer().stream().map(this::oneValue).toList());
            case DmlLexer.OPEN_BRACKET -> {
                Expression first = expression(rule.expression(0));
                boolean bigEndian = rule.IDENTIFIER() == null
                        ? state.bigEndianBits()
                        : state.isBigEndian(state.name(rule.IDENTIFIER().getSymbol()));
                yield rule.COLON() == null && rule.IDENTIFIER() == null
                        ? new Expression.Index(span, base, first, bigEndian)
                        : new Expression.Slice(span, base, first, optional(rule.expression(1)), bigEndian);
            }
            default -> new Expression.Select(span, base, state.name(rule.name()), rule.ARROW() != null);
        };
    }

    private Expression primary(DmlParser.PrimaryContext rule) {
        Span span = state.span(rule);
        return switch (rule.getStart().getType()) {
            case DmlLexer.INTEGER -> new Expression.IntegerLiteral(span, literals.integer(span));
            case DmlLexer.CHARACTER -> new Expression.IntegerLiteral(span, literals.character(span));
            case DmlLexer.FLOAT -> new Expression.FloatLiteral(span, Double.parseDouble(span.text()));
            case DmlLexer.STRING -> new Expression.StringLiteral(span, literals.string(span));
            case DmlLexer.UNDEFINED -> new Expression.Undefined(span);
            case DmlLexer.OPEN_BRACKET -> new Expression.ListOf(span, expressions(rule.expression()));
            case DmlLexer.CAST ->
                new Expression.Cast(span, expression(rule.expression(0)), types.typeName(rule.typeName()));
            case DmlLexer.STRINGIFY ->
                new Expression.Unary(span, Expression.UnaryOperator.STRINGIFY, expression(rule.expression(0)));
            case DmlLexer.EACH -> new Expression.EachIn(span, state.name(rule.name()), expression(rule.expression(0)));
            case DmlLexer.OPEN_PAREN ->
                rule.initializer().size() == 1
                        ? single(initializer(rule.initializer(0)))
                        : new Expression.Tuple(
                                span,
                                rule.initializer().stream().map(this::oneValue).toList());
            default -> new Expression.Identifier(span, state.name(rule).text());
        };
    }

    private Expression oneValue(DmlParser.InitializerContext rule) {
        return rule.expression() != null ? expression(rule.expression()) : initializer(rule);
    }

    Expression initializer(DmlParser.InitializerContext rule) {
        if (rule.expression() != null) {
            return expressionOrTuple(rule.expression());
        }
        List<Expression> elements = rule.element().stream()
                .map(element -> oneValue(element.initializer()))
                .toList();
        List<Name> designators = rule.element().stream()
                .filter(element -> element.name() != null)
                .map(element -> state.name(element.name()))
                .toList();
        boolean partial = rule.ELLIPSIS() != null;
        if (designators.size() != elements.size() && (partial || !designators.isEmpty())) {
            return refuse(state.span(rule), "with a designator or '...', every element needs the form '.name = value'");
        }
        return new Expression.Braces(state.span(rule), elements, designators, partial);
    }

    Expression.StringLiteral text(DmlParser.TextContext rule) {
        String bytes = rule.STRING().stream()
                .map(part -> utf8(state.span(part.getSymbol())))
                .collect(Collectors.joining());
        return new Expression.StringLiteral(state.span(rule), bytes);
    }

    /** The text of an {@code error} or {@code _warning}. */
    String complaint(DmlParser.@Nullable MessageContext rule) {
        return rule == null
                ? "the source forces an error here"
                : ByteStrings.toText(text(rule.text()).bytes());
    }

    String path(Span token) {
        return ByteStrings.toText(utf8(token));
    }

    /** The bytes of a literal that people or the file system will read. */
    private String utf8(Span token) {
        String bytes = literals.string(token);
        if (!ByteStrings.of(ByteStrings.toText(bytes)).equals(bytes)) {
            state.misplaced(token, "this string must be UTF-8 text, and its escapes make bytes that are not");
        }
        return bytes;
    }
}
