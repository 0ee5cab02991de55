package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A datasheet in one file, which loads nothing and runs nothing. */
final class HtmlMap implements MapWriter {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            :root { color-scheme: light dark; }
            body { font: 15px/1.45 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
            h3 { margin: 2rem 0 0; }
            p { margin: .25rem 0; white-space: pre-line; }
            table { border-collapse: collapse; width: 100%; margin: .5rem 0; }
            th, td { border-bottom: 1px solid #8886; padding: .2rem .6rem; text-align: left; }
            .bits { display: flex; margin: .5rem 0; font-size: 12px; text-align: center; }
            .bits span { flex-basis: 0; min-width: 0; overflow: hidden; text-overflow: ellipsis; padding: .4rem 0;
              outline: 1px solid #888; }
            .bits span[title] { background: #58a6ff33; }
            </style>
            """;

    private final Writer out;

    HtmlMap(Writer out) {
        this.out = out;
    }

    @Override
    public void begin(RegisterMap map) throws IOException {
        String title = escaped(map.device()) + " registers";
        out.write(HEAD + element("title", title) + "\n</head>\n<body>\n" + element("h1", title) + "\n");
    }

    @Override
    public void beginBank(Bank bank) throws IOException {
        out.write(element("h2", "Bank " + escaped(bank.name()) + " (" + Notation.byteOrder(bank) + ")") + "\n");
        paragraph(bank.description());
    }

    @Override
    public void register(Bank bank, Register register) throws IOException {
        out.write(element("h3", element("code", Notation.offset(register)) + " " + escaped(register.name())) + "\n");
        paragraph(register.description());
        paragraph(register.size() * 8 + " bits, " + register.access() + ", resets to " + Notation.reset(register));
        if (!register.fields().isEmpty()) {
            diagram(register);
            fields(register);
        }
    }

    @Override
    public void end() throws IOException {
        out.write("</body>\n</html>\n");
    }

    private void diagram(Register register) throws IOException {
        out.write("<div class=\"bits\">");
        for (BitRun run : BitRun.of(register, register.size() * 8 - 1, 0)) {
            String name = escaped(run.field().map(Field::name).orElse(""));
            String title = name.isEmpty() ? "" : " title=\"" + name + "\"";
            out.write("<span style=\"flex-grow:" + run.width() + "\"" + title + ">" + name + "</span>");
        }
        out.write("</div>\n");
    }

    private void fields(Register register) throws IOException {
        out.write("<table>\n" + row("th", "Bits", "Field", "Reset", "Access", "Description"));
        for (Field field : register.fields().reversed()) {
            String reset = Notation.hex(field.reset());
            out.write(row("td", Notation.bits(field), field.name(), reset, field.access(), field.description()));
        }
        out.write("</table>\n");
    }

    private void paragraph(String text) throws IOException {
        if (!text.isEmpty()) {
            out.write(element("p", escaped(text)) + "\n");
        }
    }

    private static String row(String tag, String... cells) {
        return Stream.of(cells)
                .map(cell -> element(tag, escaped(cell)))
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String markup) {
        return "<" + tag + ">" + markup + "</" + tag + ">";
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
