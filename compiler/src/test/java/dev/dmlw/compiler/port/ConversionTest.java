package dev.dmlw.compiler.port;

import static dev.dmlw.compiler.port.Ports.register;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is converted without a note, to code that checks cleanly. */
class ConversionTest {
    private static String inMethod(String statements) {
        return register(" { field f [0]; field g [31:1]; }")
                + "bank c { register n size 2 @ 0; }\nmethod m(uint32 x) { " + statements + " }";
    }

    static List<Arguments> conversions() {
        return Stream.concat(ofSyntax().stream(), ofMethodsAndObjects().stream())
                .toList();
    }

    private static List<Arguments> ofSyntax() {
        return List.of(
                arguments(
                        "constant N = 2; data int a[N]; parameter p default N;",
                        "param N = 2; session int a[N]; param p default N;"),
                arguments(
                        "constant A = 1; constant B = A; constant C = B; typedef int t[B];",
                        "constant A = 1; constant B = A; param C = B;"),
                arguments("method m -> (int a) { a = 1;\n  a++; }", "{\n  local int a; a = 1;\n  a++;\n  return a;\n}"),
                arguments("struct s { int a; }", "typedef struct { int a; } s;"),
                arguments(
                        "group g[4]; group h[j in 0..7][k in 0..2 * 3];",
                        "group g[i < 4]; group h[j < 8][k < (2 * 3) + 1];"),
                arguments(
                        "constant N = 2; group g[j in 0 .. N]; group h[j in 0..N-1];", "g[j < N + 1]; group h[j < N];"),
                arguments(
                        register(" { field a[3]; field c [7:4]; field d[2] @ [8 + $i]; }"),
                        "field a @ [3]; field c @ [7:4]; field d[i < 2] @ [8 + i];"),
                arguments(
                        "parameter p = 1; if ($p == 1) { group g; } else if (true) { group h; }",
                        "#if (p == 1) { group g; } #else #if (true) {"),
                arguments("template t \"Text\"; group g is t;", "template t is desc {\n    param desc = \"Text\";\n}"),
                arguments(
                        "trait t { parameter int n; method m -> (int r) { r = n; } template { parameter n = 1; } } group g is t;",
                        "template t { param n : int; shared method m() -> (int) { return n; } param n = 1; }"),
                arguments(inMethod("if ($b.r.f && !$b.r.f) return;"), "if (b.r.f.val != 0 && b.r.f.val == 0)"),
                arguments(inMethod("while (1) break;"), "while (true)"),
                arguments(
                        inMethod("$b.r = x; $c.n = x; $c.n = x & 0xff;"),
                        "b.r.val = x; c.n.set_val(x); c.n.val = x & 0xff;"),
                arguments(
                        inMethod("$c.n -= x | 1; ++$c.n; $c.n >>= 1;"),
                        "c.n.set_val(c.n.val - (x | 1)); c.n.set_val(c.n.val + 1); c.n.val >>= 1;"),
                arguments(inMethod("$b.r[3:1] = $c.n[2];"), "b.r.val[3:1] = c.n.val[2];"),
                arguments(
                        inMethod("local typeof $c.n v; local int size = sizeof(uint16);"),
                        "local uint16 v; local int size = sizeoftype(uint16);"),
                arguments(
                        inMethod("auto int x = 1; x++; local int shared = x;"),
                        "local int x_ = 1; x_++; local int shared_ = x_;"),
                arguments(
                        inMethod("log \"error\", 2: \"a\"; log \"unimplemented\", 3, 0: \"b\";"),
                        "log error, 1: \"a\"; log unimpl, 3, 0: \"b\";"),
                arguments(
                        inMethod("after (x * 2.0) call $m(x); after(1)call $m(2);"),
                        "after (x * 2.0) s: m(x); after 1 s: m(2);"),
                arguments(
                        inMethod("select r in ([$b.r, $c.n]) where (r == 0) r = 1; else ;"),
                        "#select r in ([b.r, c.n]) where (r.val == 0) r.val = 1; #else ;"),
                arguments(
                        inMethod("switch (x) { case 1: if (defined $p) break; default: break; }"),
                        "case 1: { #if (defined p) break; } default:"),
                arguments(
                        inMethod("local uint32 y = x << 4; local uint64 z = (x + 1) & 0xff; y = cast(~x, uint16);"),
                        "y = x << 4;"),
                arguments(
                        inMethod("local uint32 y = x > 1 ? 1 : defined $p ? $p : 0;"),
                        "x > 1 ? 1 : defined p #? p #: 0"));
    }

    private static List<Arguments> ofMethodsAndObjects() {
        return List.of(
                arguments(
                        "method a { throw; } method b { call $a; } method c { try call $b; catch ; }",
                        "method a() throws { throw; } method b() throws { a(); } method c() { try b(); catch ; }"),
                arguments(
                        "template t { method m default {} } group g is t { method m { throw; } }",
                        "method m() throws default {}"),
                arguments(
                        "template t { method m(int a) default {} } group g is t { method m(a) {} }",
                        "is t { method m(int a) {} }"),
                arguments(
                        register(";") + "method clear(r) { r = 0; } method m { inline $clear($b.r); }",
                        "inline method clear(inline r) { r.val = 0; } method m() { clear(b.r); }"),
                arguments(
                        register(";") + "parameter alias = $b.r; parameter next = $alias + cast(1, uint64);",
                        "param alias = b.r; param next = alias.val + "),
                arguments(
                        register(" { field f [3:0] { method m -> (int n) { n = $reg.size; } } }"),
                        "return parent.size;"),
                arguments(
                        register(" { field f [0] { method write(value) { if (value) $this = 0; } } }"),
                        "if (value != 0) this.val = 0;"),
                arguments(
                        register(" { method m { local conf_object_t *o = $obj; o = $logobj; } }"),
                        "*o = dev.obj; o = dev.obj;"),
                arguments(
                        register(" is read_constant { parameter hard_reset_value = 3; }"),
                        "param read_val = init_val;"),
                arguments(
                        "template t { parameter size = 2; parameter desc = \"d\"; } bank b { register r @ 0 is t; }",
                        "template t is register {"),
                arguments("bank b { parameter function = 1; }", "implement io_memory is function_io_memory;"),
                arguments(
                        "event e; method m { call $e.post(1.0, NULL); }",
                        "event e is simple_time_event {\n    method event() {"),
                arguments(
                        "event e { method event(void *p) { delete p; } method destroy(void *p) { delete p; } } method m { call $e.post(1.0, new int); }",
                        "event e is custom_time_event"),
                arguments(
                        "template unused { method write(value) { $this = value + 1; } }",
                        "template unused is write { method write(uint64 value) { this.set_val(value + 1); } }"),
                arguments("template unused { method after_read(memop) {} }", "template unused is register {"),
                arguments(
                        "method m -> (int a, bool b)\n{\n\ta = 1;\n}\n",
                        "(int, bool)\n{\n\tlocal int a;\n\tlocal bool b;\n\ta = 1;\n\treturn (a, b);\n}\n"));
    }

    @ParameterizedTest
    @MethodSource("conversions")
    void isConverted(String old, String part) throws PortException {
        Port port = Ports.of(old);

        assertThat(port.files().getFirst().text()).contains(part);
        assertThat(port.report(Ports.FOLDER)).isEmpty();
        assertThat(Ports.messages(port)).isEmpty();
    }
}
