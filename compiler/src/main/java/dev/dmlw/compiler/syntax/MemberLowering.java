package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Parse trees of members to {@link Member}, leaving out those that are broken or misplaced. */
final class MemberLowering {
    /** What a list of members stands in. */
    private enum Place {
        FILE,
        TEMPLATE,
        OBJECT
    }

    private static final List<Integer> HEAD =
            List.of(DmlLexer.DML, DmlLexer.PROVISIONAL, DmlLexer.DEVICE, DmlLexer.BITORDER);
    private static final Set<String> VERSION_NAMES = Set.of("dml_1_2", "true", "false");

    private final ParseState state;
    private final ExpressionLowering expressions;
    private final TypeLowering types;
    private final StatementLowering statements;
    private final MethodLowering methods;
    private final IdentityHashMap<DmlParser.ObjectDeclarationContext, Member> early = new IdentityHashMap<>();
    private @Nullable Name device;
    private int headLines = -1;

    MemberLowering(ParseState state) {
        this.state = state;
        this.expressions = new ExpressionLowering(state);
        this.types = expressions.types();
        this.statements = new StatementLowering(state, expressions);
        this.methods = new MethodLowering(state, types, statements);
    }

    SyntaxTree file(DmlParser.FileContext rule, @Nullable Name version) {
        List<DmlParser.MemberContext> all = whole(rule.member());
        readHead(rule);
        return state.tree(version, device, members(all.subList(headLines, all.size()), Place.FILE));
    }

    private static List<DmlParser.MemberContext> whole(List<DmlParser.MemberContext> rules) {
        return rules.stream().filter(rule -> rule.exception == null).toList();
    }

    private void readHead(ParserRuleContext inside) {
        if (headLines >= 0) {
            return;
        } else if (inside.getParent() != null) {
            readHead(inside.getParent());
            return;
        }
        List<DmlParser.MemberContext> all = whole(((DmlParser.FileContext) inside).member());
        headLines = 0;
        for (int keyword : HEAD) {
            if (headLines < all.size() && all.get(headLines).getStart().getType() == keyword) {
                head(all.get(headLines++).global());
            }
        }
    }

    /** Lowers an object before the parse is over, and lets go of all of its tree but the name and the last token. */
    void lowerEarly(DmlParser.ObjectDeclarationContext rule) {
        readHead(rule);
        early.put(rule, object(rule));
        rule.children = Stream.<ParseTree>of(rule.name(), rule.SEMICOLON())
                .filter(Objects::nonNull)
                .toList();
        rule.bytes = null;
        rule.offset = null;
    }

    private void head(DmlParser.GlobalContext rule) {
        if (rule instanceof DmlParser.ProvisionalFeaturesContext line) {
            line.name().forEach(name -> enable(state.name(name)));
        } else if (rule instanceof DmlParser.DeviceNameContext line) {
            device = state.declared(state.name(line.name()));
        } else if (rule instanceof DmlParser.BitOrderContext line) {
            state.useBigEndianBits(state.isBigEndian(state.name(line.name())));
        }
    }

    private void enable(Name name) {
        List<String> known =
                Arrays.stream(Feature.values()).map(Feature::spelling).toList();
        if (known.contains(name.text())) {
            state.enable(Feature.valueOf(name.text().toUpperCase(Locale.ROOT)), name.span());
        } else {
            state.report(Tag.ENOPROV.at(name.span(), name.text(), String.join(", ", known)));
        }
    }

    private List<Member> members(List<DmlParser.MemberContext> rules, Place place) {
        List<DmlParser.MemberContext> whole = whole(rules);
        new InstantiationStyle(state).check(whole, place == Place.TEMPLATE);
        List<Member> members = new ArrayList<>();
        for (DmlParser.MemberContext rule : whole) {
            int first = members.size();
            member(rule, place, members);
            members.subList(first, members.size()).forEach(member -> noteExtents(member, rule));
        }
        return List.copyOf(members);
    }

    private void noteExtents(Member member, DmlParser.MemberContext rule) {
        state.extents().noteWhole(member, state.span(rule));
        if (rule.getChild(0) instanceof ParserRuleContext declaration) {
            DmlParser.BodyContext body = declaration.getRuleContext(DmlParser.BodyContext.class, 0);
            if (body != null) {
                state.extents().noteBody(member, state.span(body));
            }
        }
    }

    private void member(DmlParser.MemberContext rule, Place place, List<Member> out) {
        Span keyword = state.span(rule.getStart());
        if (rule.SEMICOLON() == null && rule.getStart().getType() == DmlLexer.SHARED && place != Place.TEMPLATE) {
            state.misplaced(keyword, "'shared' can only stand directly in a template");
            return;
        }
        switch (rule.getChild(0)) {
            case DmlParser.ObjectDeclarationContext m -> out.add(early.containsKey(m) ? early.remove(m) : object(m));
            case DmlParser.ParameterContext m -> parameter(m, place, out);
            case DmlParser.MethodContext m -> methods.method(m).ifPresent(out::add);
            case DmlParser.StorageContext m -> variables(statements.declare(m), out);
            case DmlParser.InstantiationContext m -> out.add(is(m));
            case DmlParser.ConditionalContext m -> out.add(conditional(m, place == Place.FILE ? place : Place.OBJECT));
            case DmlParser.InEachContext m ->
                out.add(new Member.InEach(
                        keyword.to(state.span(m.templateNames())),
                        names(m.templateNames()),
                        members(m.body().member(), Place.OBJECT)));
            case DmlParser.ErrorDirectiveContext m ->
                out.add(new Member.ErrorDirective(state.span(m), expressions.complaint(m.message())));
            case DmlParser.HookDeclarationContext m ->
                out.add(new Member.Hook(
                        state.declared(state.name(m.name())),
                        m.SHARED() != null,
                        types.hook(state.span(m), m.declarations()),
                        expressions.expressions(m.expression())));
            default -> {
                if (HEAD.contains(rule.getStart().getType())) {
                    state.misplaced(
                            keyword,
                            "'dml', 'provisional', 'device' and 'bitorder' come first in a file, once each and in that order");
                } else if (place == Place.FILE) {
                    out.add(global(rule.global()));
                } else {
                    state.misplaced(keyword, "'" + keyword.text() + "' can only stand at top level");
                }
            }
        }
    }

    private Member global(DmlParser.GlobalContext rule) {
        return switch (rule) {
            case DmlParser.ImportFileContext m -> {
                Span path = state.span(m.STRING().getSymbol());
                yield new Member.Import(path, expressions.path(path));
            }
            case DmlParser.TemplateDeclarationContext m -> {
                List<Member> body = new ArrayList<>();
                if (m.instantiation() != null) {
                    body.add(is(m.instantiation()));
                }
                body.addAll(members(m.body().member(), Place.TEMPLATE));
                yield new Member.Template(state.declared(state.name(m.name())), List.copyOf(body));
            }
            case DmlParser.VerbatimContext m -> {
                Span block = state.span(m.C_BLOCK().getSymbol());
                yield new Member.Verbatim(
                        new Span(block.file(), block.start() + 2, block.end() - 2), m.FOOTER() != null);
            }
            case DmlParser.LogGroupContext m -> new Member.LogGroup(state.declared(state.name(m.name())));
            case DmlParser.ConstantDeclarationContext m ->
                new Member.Constant(state.declared(state.name(m.name())), expressions.expression(m.expression()));
            case DmlParser.CDeclarationContext m -> {
                TypeSyntax.Declarator declared = types.named(m.declaration());
                yield m.TYPEDEF() == null
                        ? new Member.Extern(declared.name(), declared.type())
                        : new Member.Typedef(declared.name(), m.EXTERN() != null, declared.type());
            }
            case DmlParser.ExportMethodContext m ->
                new Member.Export(
                        state.span(m),
                        expressions.expression(m.expression(0)),
                        expressions.expression(m.expression(1)));
            default -> throw new IllegalArgumentException("a line of the file's head: " + rule.getText());
        };
    }

    private Member object(DmlParser.ObjectDeclarationContext rule) {
        Name name = state.declared(state.name(rule.name()));
        List<Member> body = new ArrayList<>();
        if (rule.instantiation() != null) {
            body.add(is(rule.instantiation()));
        }
        if (rule.bytes != null) {
            body.add(shorthand("size", expressions.expression(rule.bytes)));
        }
        if (rule.offset != null) {
            body.add(shorthand("offset", expressions.expression(rule.offset)));
        }
        if (rule.bitRange() != null) {
            List<Expression> ends = expressions.expressions(rule.bitRange().expression()).stream()
                    .map(end -> state.bigEndianBits() ? new Expression.BigEndianBit(end.span(), end) : end)
                    .toList();
            body.add(shorthand("msb", ends.getFirst()));
            body.add(shorthand("lsb", ends.getLast()));
        }
        if (rule.text() != null) {
            body.add(shorthand("desc", expressions.text(rule.text())));
        }
        if (rule.body() != null) {
            body.addAll(members(rule.body().member(), Place.OBJECT));
        }
        if (!rule.dimension().isEmpty() && (rule.INTERFACE() != null || rule.IMPLEMENT() != null)) {
            state.misplaced(state.span(rule.dimension(0)), "an " + rule.kind.getText() + " cannot be an array");
        }
        boolean extension = rule.IN() != null;
        Member object = new Member.ObjectDeclaration(
                name,
                state.span(rule),
                ObjectKind.valueOf(rule.kind.getText().toUpperCase(Locale.ROOT)),
                state.novelty(Feature.EXPLICIT_OBJECT_EXTENSIONS, !extension, extension, name.span()),
                rule.dimension().stream()
                        .map(size ->
                                new Member.Dimension(state.name(size.name()), expressions.optional(size.expression())))
                        .toList(),
                List.copyOf(body));
        if (rule.body() != null) {
            state.extents().noteBody(object, state.span(rule.body()));
        }
        return object;
    }

    private static Member shorthand(String parameter, Expression value) {
        return new Member.Parameter(
                new Name(parameter, value.span()), null, value, Member.Binding.FINAL, Member.Unstated.INSTANCE);
    }

    /** A typed parameter with a value becomes its declaration followed by its definition. */
    private void parameter(DmlParser.ParameterContext rule, Place place, List<Member> out) {
        Name name = state.declared(state.name(rule.name()));
        boolean marked = rule.COLON() != null;
        if (rule.typeName() != null && place != Place.TEMPLATE) {
            state.misplaced(name.span(), "a parameter can only have a type directly in a template");
        } else if (rule.typeName() != null) {
            out.add(new Member.Parameter(
                    name, types.typeName(rule.typeName()), null, Member.Binding.ABSTRACT, Member.Unstated.INSTANCE));
        }
        if (rule.expression() != null) {
            out.add(new Member.Parameter(
                    name,
                    null,
                    expressions.expression(rule.expression()),
                    rule.DEFAULT() != null ? Member.Binding.DEFAULT : Member.Binding.FINAL,
                    state.novelty(Feature.EXPLICIT_PARAM_DECLS, marked, marked, name.span())));
        } else if (!marked) {
            Member.Binding binding = rule.AUTO() != null ? Member.Binding.AUTO : Member.Binding.ABSTRACT;
            out.add(new Member.Parameter(name, null, null, binding, Member.Unstated.INSTANCE));
        } else if (rule.typeName() == null) {
            state.misplaced(state.span(rule.COLON().getSymbol()), "a type or a value must follow ':'");
        }
    }

    private void variables(Statement.Declare declare, List<Member> out) {
        if (declare.storage() == Statement.Storage.LOCAL) {
            state.misplaced(declare.span(), "'local' is for methods; an object's variables are 'session' or 'saved'");
        }
        for (int i = 0; i < declare.variables().size(); i++) {
            TypeSyntax.Declarator variable = declare.variables().get(i);
            Expression value = declare.initializer() instanceof Expression.Tuple tuple
                    ? tuple.elements().get(i)
                    : declare.initializer();
            out.add(new Member.Variable(
                    variable.name(), declare.storage() == Statement.Storage.SAVED, variable.type(), value));
        }
    }

    private Member.Is is(DmlParser.InstantiationContext rule) {
        return new Member.Is(state.span(rule), names(rule.templateNames()));
    }

    private List<Name> names(DmlParser.TemplateNamesContext rule) {
        return rule.name().stream().map(state::name).toList();
    }

    private Member conditional(DmlParser.ConditionalContext rule, Place place) {
        if (rule.IF() != null || rule.ELSE() != null) {
            Span keyword = state.span((rule.IF() != null ? rule.IF() : rule.ELSE()).getSymbol());
            state.misplaced(keyword, "outside methods, write '#" + keyword.text() + "'");
        }
        List<Member> otherwise = rule.conditional() != null
                ? List.of(conditional(rule.conditional(), place))
                : rule.body(1) == null ? List.of() : members(rule.body(1).member(), place);
        Expression condition = expressions.expression(rule.expression());
        Member.If test = new Member.If(
                state.span(rule.getStart()),
                condition,
                testsVersionOnly(condition),
                members(rule.body(0).member(), place),
                otherwise);
        state.extents().noteWhole(test, state.span(rule));
        state.extents().noteBody(test, state.span(rule.body(0)));
        Stream.<ParserRuleContext>of(rule.conditional(), rule.body(1))
                .filter(Objects::nonNull)
                .forEach(branch -> state.extents().noteOtherwise(test, state.span(branch)));
        return test;
    }

    private static boolean testsVersionOnly(Expression condition) {
        return switch (condition) {
            case Expression.Identifier name -> VERSION_NAMES.contains(name.name());
            case Expression.IntegerLiteral ignored -> true;
            case Expression.Unary unary ->
                unary.operator() == Expression.UnaryOperator.NOT && testsVersionOnly(unary.operand());
            case Expression.Binary binary -> testsVersionOnly(binary.left()) && testsVersionOnly(binary.right());
            case Expression.Conditional choice ->
                Stream.of(choice.condition(), choice.then(), choice.otherwise())
                        .allMatch(MemberLowering::testsVersionOnly);
            default -> false;
        };
    }
}
