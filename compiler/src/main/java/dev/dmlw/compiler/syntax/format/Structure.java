package dev.dmlw.compiler.syntax.format;

import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import dev.dmlw.compiler.syntax.format.Piece.Anchor;
import dev.dmlw.compiler.syntax.format.Piece.Gap;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Goes through a parse tree, and tells each piece where it belongs. Lines are broken only where a rule demands it. */
final class Structure {
    private final List<Piece> pieces;

    Structure(List<Piece> pieces) {
        this.pieces = pieces;
    }

    void file(DmlParser.FileContext file) {
        for (DmlParser.MemberContext member : file.member()) {
            item(member, new Anchor(null, 0));
        }
    }

    private Piece first(ParseTree node) {
        return pieces.get(node.getSourceInterval().a);
    }

    private void item(ParserRuleContext rule, Anchor anchor) {
        Piece start = first(rule);
        start.anchor = anchor;
        children(rule, start);
    }

    /** {@code item} starts the innermost member or statement. */
    private void children(ParserRuleContext rule, Piece item) {
        for (ParseTree child : rule.children == null ? List.<ParseTree>of() : rule.children) {
            switch (child) {
                case TerminalNode token -> token(token, rule, item);
                case DmlParser.MemberContext member -> item(member, new Anchor(item, isFlat(rule, item) ? 0 : 1));
                case DmlParser.CaseItemContext entry -> caseItem(entry, item);
                case DmlParser.StatementContext statement -> statement(statement, rule, item);
                case DmlParser.DeclarationContext member when hasMembers(rule) -> item(member, new Anchor(item, 1));
                default -> children((ParserRuleContext) child, item);
            }
        }
        if (rule instanceof DmlParser.BodyContext
                || rule instanceof DmlParser.BlockContext
                || rule instanceof DmlParser.CasesContext
                || hasMembers(rule)) {
            braces(rule, item);
        }
    }

    private static boolean hasMembers(ParserRuleContext rule) {
        return rule instanceof DmlParser.StructTypeContext || rule instanceof DmlParser.BitfieldsTypeContext;
    }

    /** The body of an {@code #if} at top level stays unindented if its first member is. */
    private boolean isFlat(ParserRuleContext body, Piece owner) {
        return body.getParent() instanceof DmlParser.ConditionalContext
                && owner.sourceColumn == 0
                && isAtTopLevel(body)
                && body.getChildCount() > 2
                && first(body.getChild(1)).sourceColumn == 0;
    }

    private static boolean isAtTopLevel(ParserRuleContext rule) {
        ParserRuleContext outer = rule.getParent();
        return outer == null
                || ((!(rule instanceof DmlParser.BodyContext) || outer instanceof DmlParser.ConditionalContext)
                        && isAtTopLevel(outer));
    }

    private void token(TerminalNode token, ParserRuleContext rule, Piece item) {
        Piece piece = first(token);
        piece.item = item;
        Spacing.apply(piece, rule, token);
        boolean resumes = switch (piece.type) {
            case DmlLexer.ELSE, DmlLexer.HASH_ELSE, DmlLexer.CATCH -> true;
            case DmlLexer.WHILE -> rule instanceof DmlParser.DoStatementContext;
            default -> false;
        };
        if (resumes) {
            piece.anchor = new Anchor(item, 0);
        }
    }

    private void statement(DmlParser.StatementContext statement, ParserRuleContext outer, Piece owner) {
        Piece start = first(statement);
        boolean isPart = !(outer instanceof DmlParser.BlockContext);
        if (isPart && statement.plainStatement() instanceof DmlParser.BlockStatementContext block) {
            children(block, owner);
            return;
        }
        item(statement, new Anchor(owner, 1));
        if (start.type == DmlLexer.SEMICOLON) {
            start.before = Gap.AS_WRITTEN;
            if (outer instanceof DmlParser.WhileStatementContext || outer instanceof DmlParser.ForStatementContext) {
                start.startLine();
            }
        }
    }

    /** Labels stand level with their switch, and so does an {@code #if} that starts with one. */
    private void caseItem(DmlParser.CaseItemContext entry, Piece owner) {
        Piece start = first(entry);
        Piece previous = pieces.get(entry.getSourceInterval().a - 1);
        boolean label = startsWithLabel(entry);
        item(
                entry,
                new Anchor(
                        owner,
                        label || (start.type == DmlLexer.OPEN_BRACE && previous.type == DmlLexer.COLON) ? 0 : 1));
        start.inner = label ? new Anchor(owner, 1) : null;
        if (label || (previous.type == DmlLexer.COLON && start.type != DmlLexer.OPEN_BRACE)) {
            start.startLine();
        }
    }

    private static boolean startsWithLabel(DmlParser.CaseItemContext entry) {
        if (entry.HASH_IF() == null) {
            return entry.plainStatement() == null;
        }
        return entry.cases().stream()
                .flatMap(branch -> branch.caseItem().stream())
                .findFirst()
                .map(Structure::startsWithLabel)
                .orElse(false);
    }

    /** Braces are on one line, or else nothing but a comment follows the first and the second starts its line. */
    private void braces(ParserRuleContext rule, Piece owner) {
        int open = rule.getToken(DmlLexer.OPEN_BRACE, 0).getSymbol().getTokenIndex();
        int close = rule.getStop().getTokenIndex();
        if (!pieces.get(open).equals(owner)) {
            pieces.get(open).anchor = new Anchor(owner, 0);
        }
        pieces.get(close).anchor = new Anchor(owner, 0);
        pieces.get(close).inner = new Anchor(owner, isFlat(rule, owner) ? 0 : 1);
        List<Piece> inside = pieces.subList(open + 1, close + 1);
        if (inside.stream().anyMatch(piece -> piece.breaksBefore > 0)) {
            inside.stream()
                    .filter(piece -> piece.breaksBefore > 0 || !piece.isComment())
                    .findFirst()
                    .ifPresent(Piece::startLine);
            pieces.get(close).startLine();
        }
    }
}
