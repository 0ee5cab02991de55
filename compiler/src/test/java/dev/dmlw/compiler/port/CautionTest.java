package dev.dmlw.compiler.port;

import static dev.dmlw.compiler.port.Ports.register;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where the meaning could change, there is a comment right above, and a line in the report. */
class CautionTest {
    /** Each with a part of the line that is flagged. */
    static List<Arguments> places() {
        return Stream.concat(inCodeAndRegisters().stream(), elsewhere().stream())
                .toList();
    }

    private static List<Arguments> inCodeAndRegisters() {
        return List.of(
                arguments(Caution.PROMOTION, "method m(uint32 a, uint32 b) {\nif (a - b > 5) return;\n}", "a - b"),
                arguments(Caution.PROMOTION, "method m(int n) {\nlocal uint64 bit = 1 << n;\n}", "1 << n"),
                arguments(Caution.PROMOTION, register(" { method m {\nif (~$this == 0) return;\n} }"), "~this.val"),
                arguments(Caution.PROMOTION, "method m(uint32 a) {\nif (a == -1) return;\n}", "a == -1"),
                arguments(
                        Caution.INDEX,
                        "group a; group b; group g[2] {\nparameter peer = $i == 0 ? $a : $b;\n}",
                        "param peer"),
                arguments(
                        Caution.INDEX,
                        "group g[2] { parameter all = [3, 5];\nparameter mine = $all[$i];\n}",
                        "param mine"),
                arguments(
                        Caution.IMPLICIT_FIELD, register(";") + "in each field { parameter p = 1; }", "in each field"),
                arguments(
                        Caution.EXPLICIT,
                        register(" { field f [0] { method m {\nif ($explicit) return;\n} } }"),
                        "#if (true)"),
                arguments(Caution.TRUNCATION, register(";") + "method m {\nlocal uint64 n = $b.r++;\n}", "b.r.val++"),
                arguments(
                        Caution.TRUNCATION,
                        register(" { method write(value) {\nvalue <<= 4;\nif (value == 0) return; } }"),
                        "value <<= 4"),
                arguments(
                        Caution.GAPS, register(" { field f [3:0]; method m {\n$this = 0x10;\n} }"), "this.val = 0x10"),
                arguments(
                        Caution.GAPS, register(" { parameter hard_reset_value = 0x10; field f [3:0]; }"), "register r"),
                arguments(Caution.TRUNCATION, register(" {\nmethod write(uint8 value) {}\n}"), "write(uint64 value)"),
                arguments(
                        Caution.SIGNED,
                        register(" is signed { method m -> (int64 n) { n = $this; } }"),
                        "cast(this.val, int32)"),
                arguments(Caution.EXCEPTION, register(" {\nmethod write(value) {\nthrow;\n} }"), "method write"),
                arguments(Caution.OUTPUT_TYPE, "method m -> (n) { n = 1; }", "-> (uint64)"),
                arguments(
                        Caution.OUTPUT_KEPT,
                        "method m(bool c) -> (int n) { if (c) n = 1; }\nmethod k { local int n = 2;\ninline $m(false) -> (n);\n}",
                        "n = m(false)"),
                arguments(
                        Caution.ARGUMENT,
                        register(" { method after_write(memop) {\nassert memop != NULL;\n} }"),
                        "memop != NULL"),
                arguments(Caution.UNCALLED, register(" { field f [0];\nmethod write(value) {}\n}"), "method write"),
                arguments(Caution.ACCESS_TEMPLATE, register(" is write_1_clears { field f [0]; }"), "register r"),
                arguments(Caution.RIVALS, register(" is unimplemented {\nmethod write(value) {}\n}"), "method write"),
                arguments(
                        Caution.HOOK, register(" { method set(value) {}\nmethod after_set {}\n}"), "method after_set"),
                arguments(Caution.SET_HOOK, register(" {\nmethod after_set {}\n}"), "method after_set"),
                arguments(
                        Caution.DEFAULT_ACCESS,
                        register(" { method set(value) {} method write(value) {\ninline default(value);\n} }"),
                        "default(value)"));
    }

    private static List<Arguments> elsewhere() {
        return List.of(
                arguments(Caution.ONE_WAY, "attribute a { method set(value) {} }", "attribute a"),
                arguments(Caution.EVENT_METHOD, "event e {\nmethod destroy(void *p) {}\n}", "method destroy"),
                arguments(Caution.ASSIGNMENT, "method m(int a) {\nif ((a = 1) > 0) return;\n}", "(a = 1)"),
                arguments(Caution.UNTYPED, "extern magic;", "extern magic"),
                arguments(Caution.EXPORT, "method extern m {}", "method m()"),
                arguments(
                        Caution.HIDDEN,
                        "extern int reset(); group g { data int reset; method m {\n$reset = reset();\n} }",
                        "reset = reset()"),
                arguments(
                        Caution.SOFT_RESET,
                        register(" { field f [0] is sticky;\nparameter soft_reset_value = 1;\n}"),
                        "param soft_reset_val"),
                arguments(
                        Caution.RANGE,
                        "attribute a { parameter allocate_type = \"uint16\"; }",
                        "attribute a is uint64_attr;"),
                arguments(
                        Caution.EVENT_DATA,
                        "event e; data int n; method m {\ncall $e.post(1.0, &$n);\n}",
                        "cast(&n, uint64)"),
                arguments(Caution.TIMEBASE, "event e { parameter timebase = \"steps\"; }", "simple_cycle_event"),
                arguments(Caution.ANONYMOUS, "data int regs;\nbank;", "bank regs_"),
                arguments(Caution.RENAMED, "group g;\nconstant g = 1;", "param g_ = 1"),
                arguments(Caution.RENAMED, "template read {}", "template read_"),
                arguments(
                        Caution.OVERRIDE, "method m default {}\nmethod m { inline default(); }", "method m_default()"),
                arguments(Caution.REMOVED, "method m {\ngoto end;\nend: ; }", "goto end"),
                arguments(Caution.CHANGED, "bank b {\nmethod miss_access(memop, offset, size) {}\n}", "miss_access"),
                arguments(Caution.CHANGED, "method m(int n) {\nswitch (n) { default: case 1: break; }\n}", "switch"),
                arguments(
                        Caution.SEQUENCE,
                        register(" { method m {\nforeach f in ($fields) f = f + 1;\n} }"),
                        "in (each field in (this)) f.set_val(f.get_val() + 1)"),
                arguments(Caution.UNKNOWN, "template t { method m -> (int n) {\nn = $regs.status;\n} }", "regs.status"),
                arguments(
                        Caution.MIXED,
                        "template t { method m {\n$x = 1;\n} } group a is t { data int x; } bank b is t { register x size 4 @ 0; }",
                        "x.val = 1"),
                arguments(Caution.IMPORT, "import \"ethernet.dml\";", "import"),
                arguments(Caution.VERSION, "if ($dml_1_2) { group g; }", "#if (dml_1_2)"));
    }

    @ParameterizedTest
    @MethodSource("places")
    void isFlagged(Caution caution, String old, String flagged) throws PortException {
        Port port = Ports.of(old);
        PortedFile file = port.files().getFirst();
        List<String> lines = file.text().lines().toList();

        Note note = file.notes().stream()
                .filter(it -> it.caution() == caution)
                .findFirst()
                .orElseThrow(() -> new AssertionError(file.text()));

        assertThat(lines.get(note.portedLine() - 1).strip()).isEqualTo(note.comment());
        assertThat(lines.stream()
                        .skip(note.portedLine())
                        .filter(line -> !line.contains("// PORT"))
                        .findFirst()
                        .orElseThrow())
                .contains(flagged);
        assertThat(port.report(Path.of("")))
                .anyMatch(line -> line.startsWith("old.dml:" + note.portedLine() + ": " + caution.label() + ": "));
    }

    @Test
    void eachKindIsTestedAndInTheManual() throws IOException {
        String manual = Files.readString(Path.of("../docs/porting.md"));

        assertThat(places().stream().map(place -> place.get()[0])).contains((Object[]) Caution.values());
        assertThat(Caution.values())
                .allSatisfy(caution -> assertThat(manual).contains("| `" + caution.label() + "` |"));
    }
}
