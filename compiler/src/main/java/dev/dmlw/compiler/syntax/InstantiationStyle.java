package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Warns of {@code is} statements that are legal but probably not where they were meant to be. */
final class InstantiationStyle {
    private final ParseState state;

    InstantiationStyle(ParseState state) {
        this.state = state;
    }

    void check(List<DmlParser.MemberContext> members, boolean inTemplate) {
        boolean sharing = inTemplate
                && members.stream()
                        .anyMatch(member ->
                                member.method() != null && member.method().SHARED() != null);
        DmlParser.ObjectDeclarationContext open = null;
        boolean startsLine = false;
        int lastLine = 0;
        for (DmlParser.MemberContext member : members) {
            if (member.instantiation() == null) {
                DmlParser.ObjectDeclarationContext object = member.objectDeclaration();
                open = object != null && object.SEMICOLON() != null ? object : null;
                startsLine = member.getStart().getLine() > lastLine;
            } else if (open != null && seemsAttached(member.getStart(), open, startsLine)) {
                state.report(Tag.WSTRAYIS.at(state.span(member), open.name().getText()));
            } else {
                open = null;
                if (sharing) {
                    state.report(Tag.WTEMPLATEIS.at(state.span(member)));
                }
            }
            lastLine = member.getStop().getLine();
        }
    }

    private static boolean seemsAttached(Token is, DmlParser.ObjectDeclarationContext object, boolean startsLine) {
        return is.getLine() == object.getStop().getLine()
                || (startsLine && is.getCharPositionInLine() > object.getStart().getCharPositionInLine());
    }
}
