package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.diagnostics.CompileError;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.antlr.Dml12Parser;
import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Parses one file as DML 1.2, with the lexer and the recovery of 1.4. */
final class Dml12Reader {
    private static final Map<String, Integer> KEYWORDS = Map.of(
            "call", DmlLexer.CALL,
            "data", DmlLexer.DATA,
            "nothrow", DmlLexer.NOTHROW,
            "parameter", DmlLexer.PARAMETER,
            "select", DmlLexer.SELECT,
            "static", DmlLexer.STATIC,
            "trait", DmlLexer.TRAIT);
    private static final Set<String> PLAIN_WORDS = Set.of(
            "_",
            "as",
            "async",
            "await",
            "export",
            "hook",
            "independent",
            "memoized",
            "param",
            "saved",
            "shared",
            "signed",
            "startup",
            "stringify",
            "this",
            "unsigned",
            "with");
    private static final Set<String> PASSING =
            Set.of("Member", "Expression", "Operand", "PlainOperand", "BlockStatement", "Initializer", "Element");
    private static final int RULES_PER_LEVEL = 4;

    private final ParseState state;
    private final Runnable cancellationPoint;
    private final Map<Class<?>, Node.Kind> kinds = new HashMap<>();

    Dml12Reader(SourceFile file, Runnable cancellationPoint) {
        this.state = new ParseState(file);
        this.cancellationPoint = cancellationPoint;
    }

    Dml12File read() {
        SourceFile file = state.file();
        Dml12Parser parser = new BoundedParser(tokens());
        parser.removeErrorListeners();
        parser.setErrorHandler(new Recovery(state));
        List<Node> members = List.of();
        try {
            members = nodes(parser.file());
        } catch (CompileError tooDeep) {
            tooDeep.diagnostic().ifPresent(state::broken);
        }
        Node root = Node.of(Node.Kind.FILE, new Span(file, 0, file.text().length()), members);
        root.bottomUp().forEach(this::check);
        return new Dml12File(file, root, state.tree(null, null, List.of()).diagnostics());
    }

    /** What the grammar leaves open. */
    private void check(Node node) {
        if (node.is(Node.Kind.TOKEN) && node.text().startsWith("\"")) {
            new Literals(state).string(node.span());
        } else if (node.is(Node.Kind.TOKEN) && node.text().startsWith("'")) {
            new Literals(state).character(node.span());
        } else if (node.is(Node.Kind.DECLARATION)) {
            Node user = node.parent();
            boolean inSignature = user.is(Node.Kind.DECLARATIONS);
            boolean mayBeBare = inSignature || (user.has("extern") && !user.has("typedef"));
            boolean mayBeUnnamed = user.is(Node.Kind.DECLARATOR_SUFFIX)
                    || (inSignature && user.parent().is(Node.Kind.OUTPUTS));
            if (!mayBeUnnamed && (node.declaredName().isEmpty() || (node.isUntyped() && !mayBeBare))) {
                state.misplaced(node.span(), "this needs both a type and a name");
            }
        }
    }

    private CommonTokenStream tokens() {
        List<Token> tokens = new ArrayList<>();
        for (Token lexed : FileParser.lex(state.file().text()).getTokens()) {
            CommonToken token = new CommonToken(lexed);
            if (token.getType() == DmlLexer.HASH_WORD) {
                CommonToken hash = new CommonToken(lexed);
                hash.setType(DmlLexer.HASH);
                hash.setStopIndex(hash.getStartIndex());
                tokens.add(hash);
                token.setType(DmlLexer.IDENTIFIER);
                token.setStartIndex(token.getStartIndex() + 1);
            } else if (token.getType() <= DmlLexer.IDENTIFIER) {
                String word = token.getText();
                token.setType(
                        PLAIN_WORDS.contains(word)
                                ? DmlLexer.IDENTIFIER
                                : KEYWORDS.getOrDefault(word, token.getType()));
            }
            tokens.add(token);
        }
        return new CommonTokenStream(new ListTokenSource(tokens));
    }

    private List<Node> nodes(ParserRuleContext rule) {
        List<Node> nodes = new ArrayList<>();
        for (int i = 0; i < rule.getChildCount(); i++) {
            node(rule.getChild(i)).ifPresent(nodes::add);
        }
        return nodes;
    }

    private Optional<Node> node(ParseTree tree) {
        if (tree instanceof TerminalNode leaf) {
            return leaf.getSymbol().getType() == Token.EOF
                    ? Optional.empty()
                    : Optional.of(Node.of(Node.Kind.TOKEN, state.span(leaf.getSymbol()), List.of()));
        }
        ParserRuleContext rule = (ParserRuleContext) tree;
        List<Node> children = rule.exception == null ? nodes(rule) : List.of();
        if (children.isEmpty()) {
            return Optional.empty();
        } else if (children.size() == 1 && PASSING.contains(label(rule.getClass()))) {
            return Optional.of(children.getFirst());
        }
        Node.Kind kind = kinds.computeIfAbsent(rule.getClass(), Dml12Reader::kindOf);
        Span span = children.getFirst().span().to(children.getLast().span());
        return Optional.of(Node.of(kind, span, kind == Node.Kind.NAME ? List.of() : children));
    }

    private static String label(Class<?> context) {
        String name = context.getSimpleName();
        return name.substring(0, name.length() - "Context".length());
    }

    static Node.Kind kindOf(Class<?> context) {
        return Node.Kind.valueOf(
                label(context).replaceAll("(?<=.)(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
    }

    /** Limits the depth. */
    private final class BoundedParser extends Dml12Parser {
        BoundedParser(CommonTokenStream tokens) {
            super(tokens);
        }

        @Override
        public void enterRule(ParserRuleContext rule, int atnState, int ruleIndex) {
            if (rule.depth() >= FileParser.MAX_NESTING * RULES_PER_LEVEL) {
                throw FileParser.tooDeep(state.span(getCurrentToken()));
            } else if (ruleIndex == RULE_member) {
                cancellationPoint.run();
            }
            super.enterRule(rule, atnState, ruleIndex);
        }
    }
}
