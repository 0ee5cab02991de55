package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import dev.dmlw.compiler.regmap.Repeated;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A datasheet in one file. It loads nothing, and its policy lets only its own search script run. */
final class HtmlMap implements MapWriter {
    private static final String SEARCH = """
            const box = document.getElementById("search");
            box.hidden = false;
            box.oninput = () => {
              const wanted = box.value.trim().toLowerCase();
              const address = /^@(0x[0-9a-f]+|[0-9]+)$/.test(wanted) ? BigInt(wanted.slice(1)) : null;
              for (const one of document.querySelectorAll("article")) {
                const first = BigInt(one.dataset.offset || -9);
                one.hidden = address === null
                  ? !(one.parentNode.id + "." + one.dataset.words).toLowerCase().includes(wanted)
                  : address < first || address >= first + BigInt(one.dataset.size);
              }
              for (const bank of document.querySelectorAll("section"))
                bank.hidden = wanted !== "" && !bank.querySelector("article:not([hidden])");
            };
            """;

    @SuppressWarnings("InlineFormatString") // Too long to stand in a method.
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            :root { color-scheme: light dark; }
            body { font: 15px/1.45 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
            h3 { margin: 2rem 0 0; }
            p { margin: .25rem 0; white-space: pre-line; }
            nav a { margin-right: .8rem; }
            input { position: sticky; top: 0; box-sizing: border-box; width: 100%%; margin: .8rem 0; padding: .4rem; font: inherit; }
            article { content-visibility: auto; contain-intrinsic-size: auto 20rem; }
            table { border-collapse: collapse; width: 100%%; margin: .5rem 0; }
            th, td { border-bottom: 1px solid #8886; padding: .2rem .6rem; text-align: left; }
            svg { max-width: 100%%; height: auto; }
            %s
            </style>
            """;

    private final Writer out;

    HtmlMap(Writer out) {
        this.out = out;
    }

    @Override
    public void begin(RegisterMap map) throws IOException {
        String title = Markup.escaped(map.device()) + " registers";
        out.write(HEAD.formatted(hashOfSearch(), SvgDiagram.STYLE) + element("title", title) + "\n</head>\n<body>\n"
                + element("h1", title) + "\n<nav>");
        for (Repeated<Bank> banks : map.banks()) {
            out.write("<a href=\"#" + Markup.escaped(banks.get(0).name()) + "\">" + Markup.escaped(banks.label())
                    + "</a> ");
        }
        out.write(
                "</nav>\n<input id=\"search\" type=\"search\" aria-label=\"Search\" placeholder=\"Name, description or @address\" hidden>\n");
    }

    private static String hashOfSearch() {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(SEARCH.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void beginBank(Bank bank) throws IOException {
        String name = Markup.escaped(bank.name());
        out.write("<section id=\"" + name + "\">\n"
                + element("h2", "Bank " + name + " (" + Notation.byteOrder(bank) + ")") + "\n");
        paragraph(bank.description());
    }

    @Override
    public void register(Bank bank, Register register) throws IOException {
        String words = Stream.concat(
                        Stream.of(register.name(), register.description()),
                        register.fields().stream().flatMap(it -> Stream.of(it.name(), it.description())))
                .collect(Collectors.joining(" "));
        out.write("<article data-offset=\"%s\" data-size=\"%s\" data-words=\"%s\">\n"
                .formatted(
                        register.offset().isPresent() ? Notation.offset(register) : "",
                        register.size(),
                        Markup.escaped(words)));
        out.write(element("h3", element("code", Notation.offset(register)) + " " + Markup.escaped(register.name()))
                + "\n");
        paragraph(register.description());
        paragraph(register.size() * 8 + " bits, " + register.access() + ", resets to " + Notation.reset(register));
        if (!register.fields().isEmpty()) {
            out.write(SvgDiagram.inline(bank, register) + "<table>\n"
                    + row("th", "Bits", "Field", "Reset", "Access", "Description"));
            for (Field field : register.fields().reversed()) {
                out.write(row(
                        "td",
                        Notation.bits(bank, register, field),
                        field.name(),
                        Notation.hex(field.reset()),
                        field.access(),
                        field.description()));
            }
            out.write("</table>\n");
        }
        out.write("</article>\n");
    }

    @Override
    public void endBank() throws IOException {
        out.write("</section>\n");
    }

    @Override
    public void end() throws IOException {
        out.write(element("script", SEARCH) + "\n</body>\n</html>\n");
    }

    private void paragraph(String text) throws IOException {
        if (!text.isEmpty()) {
            out.write(element("p", Markup.escaped(text)) + "\n");
        }
    }

    private static String row(String tag, String... cells) {
        return Stream.of(cells)
                .map(cell -> element(tag, Markup.escaped(cell)))
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String markup) {
        return "<" + tag + ">" + markup + "</" + tag + ">";
    }
}
