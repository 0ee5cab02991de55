package dev.dmlw.compiler.syntax.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.files.Folders;
import dev.dmlw.compiler.source.DecodedText;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.syntax.Token;
import dev.dmlw.compiler.syntax.Tokenizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DmlFormatterTest {
    private static final String TIDY = """
            dml 1.4;
            device tidy;
            /*
             * A comment of several lines.
             */
            typedef struct {
                uint8 *const bytes[2];
                void (*done)(void *data, ...);
            } job_t;
            #if (dml_1_2) {
            import "old.dml";
            } #else #if (true) {
                param p default -1;
            }
            bank regs {
                register r[i < 4] size 4 @ 0x10 + i * 4 is (read, write) "R" { field f @ [7:0]; }
                // The last comment of a block.
            }
            method m(const char *text, uint8 **out) -> (int, bool) throws default {
                local job_t job = {.done = NULL, ...};
                for (local int i = 0; i < 2; i++)
                    if (!job.bytes[i][3:0] && - -i != sizeof(i))
                        *out[i]++ = cast(&job, uint8 *);
                    else
                        continue;
                #if (a)
                    f();
                #else #if (b) {
                    g(1,
                      h(2,
                        3));
                } #else
                    g(
                        4
                    );
                switch (n) {
                case 1:
                    // Before a statement.
                    break;
                // Before a label.
                #if (c) {
                case 2: {
                    return (a ? 1 : 2, true);
                }
                }
                default:
                    total = first
                        + second;
                }
                while (busy())
                    ;
                do {
                    after 1 s: n();
                } while (false);
                log info, 2: "%d", job.done->x;
            }
            """;

    private static String format(String text) {
        return ((DmlFormatter.Formatted) DmlFormatter.format(SourceFile.of(Path.of("f.dml"), text))).text();
    }

    @Test
    void tidyCodeStays() {
        assertThat(format(TIDY)).isEqualTo(TIDY);
    }

    @Property(tries = 30, seed = "5")
    void anySpacingOfItBecomesTheSame(@ForAll long seed) {
        Random random = new Random(seed);
        String messy = TIDY.lines()
                .map(line -> line.matches(" ?(/\\*|\\*).*|import.*|#if.*| *// Before.*| *(#if .c|case 2).*")
                        ? line
                        : " \t".repeat(1 + random.nextInt(3))
                                + line.strip()
                                        .replace(", ", random.nextBoolean() ? "," : " , ")
                                        .replace(" = ", "=")
                                        .replace(";", " ;")
                                + " ")
                .collect(Collectors.joining("\n"));

        assertThat(format(messy)).isEqualTo(TIDY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            method m(){if(a){b();}else{c();}} | method m() { if (a) { b(); } else { c(); } }
            method m ( int*p ) { f (p [0] . x) ;⏎g(); } | method m(int *p) {⏎    f(p[0].x);⏎    g();⏎}
            method m() { switch (a) { case 1: b(); } } | method m() {⏎    switch (a) {⏎    case 1:⏎        b();⏎    }⏎}
            param a   = 1;⏎param bcd = 2; | param a   = 1;⏎param bcd = 2;
            param   a   =   1; | param a = 1;
            param a=1;  // one⏎            // two | param a = 1;  // one⏎              // two
            group g {⏎/* one⏎   two */⏎} | group g {⏎    /* one⏎       two */⏎}
            group a;⏎⏎⏎⏎⏎group b; | group a;⏎⏎⏎group b;
            method m() { after h -> x: f(x); } | method m() { after h -> x: f(x); }
            """)
    void laysOut(String before, String after) {
        assertThat(format(before.replace('⏎', '\n'))).isEqualTo(after.replace('⏎', '\n') + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dml 1.4; method m( {", "dml 1.4; param p = 1", "dml 1.2; device d;", "dml 1.4; /* open"})
    void whatDoesNotParseIsRefused(String text) {
        assertThat(DmlFormatter.format(SourceFile.of(Path.of("f.dml"), text))).isInstanceOf(DmlFormatter.Refused.class);
    }

    @Test
    void theLibraryAndTheExamplesAreFormatted() throws IOException {
        for (String folder : List.of("src/main/resources", "../examples")) {
            for (Path file : Folders.filesEndingIn(".dml", Path.of(folder))) {
                assertThat(format(Files.readString(file))).as("%s", file).isEqualTo(Files.readString(file));
            }
        }
    }

    /** The suite lies beside the checkout, where there is one. */
    @Test
    void theConformanceInputsKeepTheirTokensAndSettleAtOnce() throws SourceException {
        List<Path> files = Folders.filesEndingIn(".dml", Path.of("../../shared/conformance"));
        Assumptions.assumeFalse(files.isEmpty());
        for (Path file : files) {
            String text = DecodedText.read(file).text();
            if (DmlFormatter.format(SourceFile.of(file, text)) instanceof DmlFormatter.Formatted(String once)) {
                assertThat(words(once)).as("%s", file).isEqualTo(words(text));
                assertThat(format(once)).as("%s", file).isEqualTo(once);
            }
        }
    }

    private static List<String> words(String text) {
        return Tokenizer.tokens(text).stream()
                .map(token -> token.kind() == Token.Kind.COMMENT
                        ? text.substring(token.start(), token.end()).replaceAll("\\s", "")
                        : text.substring(token.start(), token.end()))
                .toList();
    }
}
