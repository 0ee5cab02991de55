package dev.dmlw.visualizer.drawing;

import dev.dmlw.compiler.interchange.Markup;
import java.util.Locale;

/** A drawing as an SVG file that needs nothing else. */
public final class GraphSvg {
    private static final String STYLE = """
            text{font:11px monospace;text-anchor:middle;fill:#57606a} text.heading{font-size:12px;fill:#1f2328}
            .box{fill:#f6f8fa;stroke:#6e7781} .connecting{fill:#fff} .abstract{stroke-dasharray:3 3}
            .winner{fill:#dafbe1;stroke:#1a7f37;stroke-width:2} .conflicting{fill:#ffebe9;stroke:#cf222e;stroke-width:2}
            .called{fill:#ddf4ff;stroke:#0969da} .outranks{color:#6e7781} .calls{color:#0969da} .cycle,.missing{color:#cf222e}
            .line{fill:none;stroke:currentColor} .head{fill:currentColor} .cycle .line{stroke-width:2}
            .calls .line{stroke-dasharray:2 3;stroke-width:1.5} .missing .line{stroke-dasharray:6 4;stroke-width:2}
            """;

    private GraphSvg() {}

    public static String of(String title, Drawing drawing) {
        StringBuilder out = new StringBuilder(String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\">\n<title>%s</title>\n<style>\n%s</style>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                drawing.width(),
                drawing.height(),
                Markup.escaped(title),
                STYLE));
        drawing.lines()
                .forEach(line -> out.append(
                        "<g class=\"%s\"><path class=\"line\" d=\"%s\"/><path class=\"head\" d=\"%s\"/></g>\n"
                                .formatted(line.stroke().style(), line.path(), line.head())));
        for (Drawing.Line line : drawing.lines()) {
            Drawing.Area area = line.label();
            if (!line.text().isEmpty()) {
                out.append(String.format(
                                Locale.ROOT,
                                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"#fff\"/>",
                                area.x(),
                                area.y(),
                                area.width(),
                                area.height()))
                        .append(text("label", area, 11, line.text()));
            }
        }
        for (Drawing.Box box : drawing.boxes()) {
            out.append("<path class=\"box %s\" d=\"%s\"/>".formatted(box.style(), box.outline()))
                    .append(text("heading", box.area(), 17, box.node().heading()))
                    .append(text("standing", box.area(), 32, box.node().standing()));
        }
        return out.append("</svg>\n").toString();
    }

    private static String text(String style, Drawing.Area area, double baseline, String text) {
        return text.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>\n",
                        style,
                        area.centre().x(),
                        area.y() + baseline,
                        Markup.escaped(text));
    }
}
