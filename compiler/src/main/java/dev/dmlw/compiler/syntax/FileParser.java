package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.diagnostics.CompileError;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/** Parses one file. */
public final class FileParser {
    /** Brackets, blocks and operators may nest this deep. The analysis thread's stack is sized to match. */
    public static final int MAX_NESTING = 1000;

    private static final int RULES_PER_LEVEL = 4;
    private static final Pattern PRAGMA = Pattern.compile("/\\*%\\s*(\\S+?)(\\s.*)?%\\*/", Pattern.DOTALL);

    private FileParser() {}

    public static SyntaxTree parse(SourceFile file) {
        ParseState state = new ParseState(file);
        CommonTokenStream tokens = new CommonTokenStream(new DmlLexer(new TextStream(file.text())));
        tokens.fill();
        checkComments(tokens, state);
        Name version = version(tokens, state);
        if (version != null && !version.text().equals("1.4") && !version.text().equals("1.3")) {
            return new SyntaxTree(file, version, null, false, List.of(), List.of(), false);
        }
        DmlParser parser = new DepthLimitedParser(tokens, state);
        parser.removeErrorListeners();
        parser.setErrorHandler(new Recovery(state));
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        try {
            return new MemberLowering(state).file(parser.file(), version);
        } catch (CompileError tooDeep) {
            return new SyntaxTree(
                    file,
                    version,
                    null,
                    false,
                    List.of(),
                    tooDeep.diagnostic().stream().toList(),
                    false);
        }
    }

    /** Read ahead of the parse, so that a file of another version is not buried in syntax errors. */
    private static @Nullable Name version(CommonTokenStream tokens, ParseState state) {
        boolean present = tokens.LA(1) == DmlLexer.DML && tokens.LA(2) == DmlLexer.FLOAT;
        return present ? state.name(tokens.LT(2)) : null;
    }

    private static void checkComments(CommonTokenStream tokens, ParseState state) {
        String text = state.file().text();
        for (var token : tokens.getTokens()) {
            if (token.getType() == DmlLexer.COMMENT && text.startsWith("/*%", token.getStartIndex())) {
                Matcher pragma = PRAGMA.matcher(token.getText());
                if (pragma.matches() && !pragma.group(1).equals("COVERITY")) {
                    state.report(Tag.EPRAGMA.at(state.span(token), pragma.group(1)));
                }
            }
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c >= 0x2066 && c <= 0x2069) || (c >= 0x202a && c <= 0x202e)) {
                state.misplaced(
                        new Span(state.file(), i, i + 1),
                        "U+%04X changes the direction of text, which can disguise code; remove it".formatted((int) c));
            }
        }
    }

    private static final class DepthLimitedParser extends DmlParser {
        private final ParseState state;
        private int depth;

        DepthLimitedParser(CommonTokenStream tokens, ParseState state) {
            super(tokens);
            this.state = state;
        }

        @Override
        public void enterRule(ParserRuleContext rule, int atnState, int ruleIndex) {
            if (depth >= MAX_NESTING * RULES_PER_LEVEL) {
                String message = "this nests deeper than the limit of " + MAX_NESTING + " levels";
                throw new CompileError(Tag.ESYNTAX, state.span(getCurrentToken()), message);
            }
            depth++;
            super.enterRule(rule, atnState, ruleIndex);
        }

        @Override
        public void exitRule() {
            depth--;
            super.exitRule();
        }
    }
}
