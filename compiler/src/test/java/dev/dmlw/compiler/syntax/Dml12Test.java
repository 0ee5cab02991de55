package dev.dmlw.compiler.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.assist.Outline;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.syntax.antlr.Dml12Parser;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Dml12Test {
    private static SyntaxTree parse(String text) {
        return DeepStack.call(() -> FileParser.parse(SourceFile.of(Path.of("old.dml"), text)));
    }

    private static Stream<String> flattened(List<Outline> items) {
        return items.stream()
                .flatMap(item -> Stream.concat(
                        Stream.of((item.keyword() + " " + item.name()).strip()), flattened(item.children())));
    }

    @Test
    void anErrorCostsTheOutlineOnlyTheMemberThatItIsIn() {
        SyntaxTree tree = parse("""
                dml 1.2;
                constant N = 4;
                struct pair { int a; }
                bank {
                    parameter broken = ;
                    register r[N] size 4 @ 4 * $i {
                        data int count
                        method write(value) { $count = 1 + ; }
                    }
                    if (true) { in each field { parameter p; } }
                }
                """);

        assertThat(tree.diagnostics().stream().map(error -> error.span().line() + ": " + error.message()))
                .containsExactly(
                        "5: expected an expression, found ';'",
                        "7: ';' is missing after 'count'",
                        "8: expected an expression, found ';'");
        assertThat(flattened(Outline.of(tree)))
                .containsExactly(
                        "constant N",
                        "struct pair",
                        "bank bank",
                        "register r",
                        "data count",
                        "method write",
                        "in each field",
                        "parameter p");
    }

    @Test
    void aFileWithoutAVersionIsDml12IfOnlyThatGrammarAcceptsIt() {
        assertThat(parse("device d; parameter p = 1;").isDml12()).isTrue();
        assertThat(parse("device d; param p = 1;").isDml12()).isFalse();
        assertThat(parse("device d; parameter p = ;").isDml12()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data int;",
                "typedef t;",
                "method m(void *) {}",
                "method m { local x; }",
                "parameter p = \"\\q\";",
                "constant c = 'ab';"
            })
    void whatTheGrammarLeavesOpenIsChecked(String member) {
        assertThat(parse("dml 1.2; " + member).diagnostics()).hasSize(1);
    }

    @Test
    void itsDevicesAreFound() {
        assertThat(FileParser.declaresDevice("dml 1.2; device d; bank { }")).isTrue();
        assertThat(FileParser.declaresDevice("dml 1.2; parameter p;")).isFalse();
    }

    @Test
    void itsKeywordsAreHighlightedAndStayNamesIn14() {
        String text =
                "/* c */ parameter p; data int size; method m() nothrow { $size = data; } param data = parameter;";

        assertThat(Tokenizer.tokens(text).stream()
                        .filter(token -> token.kind() == Token.Kind.KEYWORD || token.kind() == Token.Kind.INVALID)
                        .map(token -> text.substring(token.start(), token.end())))
                .containsExactly("parameter", "data", "size", "method", "nothrow", "param");
    }

    @Test
    void nestingHasALimit() {
        assertThat(parse("dml 1.2; constant c = " + "(".repeat(5000) + "1" + ")".repeat(5000) + ";")
                        .diagnostics())
                .singleElement()
                .satisfies(error -> assertThat(error.message()).contains("nests deeper"));
    }

    @Test
    void eachKindOfNodeIsARuleOrLabelOfTheGrammar() {
        Set<String> labels = Stream.of(Dml12Parser.class.getDeclaredClasses())
                .map(context -> context.getSimpleName().toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());

        assertThat(Stream.of(Node.Kind.values())
                        .filter(kind -> !labels.contains(kind.name().replace("_", "") + "CONTEXT")))
                .containsExactly(Node.Kind.TOKEN);
    }
}
