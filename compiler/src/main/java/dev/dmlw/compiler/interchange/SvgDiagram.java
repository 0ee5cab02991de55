package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A register's bit diagram as SVG: byte lanes and bit numbers above the fields, reset bits and access below. */
public final class SvgDiagram {
    static final String STYLE =
            "svg text { font: 11px sans-serif; text-anchor: middle; fill: currentColor } svg .small { font-size: 9px }"
                    + " svg rect { stroke: #888; fill: #8882 } svg .field { fill: #58a6ff33 } svg .contested { fill: #f8514955; stroke-dasharray: 3 2 }";

    private static final int BIT = 26;
    private static final int LANE = 32;
    private static final int LETTER = 7;
    private static final int MARGIN = 8;

    private final Bank bank;
    private final Register register;
    private final StringBuilder shapes = new StringBuilder();
    private int top;

    private SvgDiagram(Bank bank, Register register, int top) {
        this.bank = bank;
        this.register = register;
        this.top = top;
        int bits = register.size() * 8;
        for (int lsb = (bits - 1) / LANE * LANE; lsb >= 0; lsb -= LANE) {
            lane(Math.min(bits, lsb + LANE) - 1, lsb, Math.min(bits, LANE));
        }
    }

    /** For a page that has the {@link #STYLE}. */
    static String inline(Bank bank, Register register) {
        SvgDiagram diagram = new SvgDiagram(bank, register, 0);
        return svg(Math.min(register.size() * 8, LANE), diagram.top, diagram.shapes.toString());
    }

    /** A file with some registers of a bank, one under the other. */
    public static String of(List<Map.Entry<Bank, Register>> registers) {
        StringBuilder all = new StringBuilder("<style>" + STYLE + "</style>\n");
        int top = 0;
        for (Map.Entry<Bank, Register> each : registers) {
            Register register = each.getValue();
            String title = each.getKey().name() + "." + register.name() + " (" + Notation.offset(register) + ") "
                    + Notation.oneLine(register.description());
            all.append("<text x=\"" + MARGIN + "\" y=\"" + (top + 20)
                    + "\" style=\"text-anchor: start; font-size: 13px; font-weight: bold\">"
                    + Markup.escaped(title.strip()) + "</text>\n");
            SvgDiagram diagram = new SvgDiagram(each.getKey(), register, top + 26);
            all.append(diagram.shapes);
            top = diagram.top;
        }
        return svg(LANE, top, all.toString());
    }

    private static String svg(int bits, int height, String content) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %1$s %2$s\">\n%s</svg>\n"
                .formatted(bits * BIT + 2 * MARGIN, height, content);
    }

    private void lane(int msb, int lsb, int room) {
        List<BitRun> runs = BitRun.of(register, msb, lsb);
        int height = Math.max(
                30,
                runs.stream()
                        .filter(this::isUpright)
                        .mapToInt(run -> run.title(register).length() * LETTER + 8)
                        .max()
                        .orElse(0));
        IntUnaryOperator left = bit -> MARGIN + (lsb + room - 1 - bit) * BIT;
        for (int low = lsb; low < msb; low += 8) {
            text(left.applyAsInt(low + 3), top + 10, "small", Notation.byteLane(bank, register, low / 8));
        }
        for (BitRun run : runs) {
            int x = left.applyAsInt(run.msb());
            int middle = x + run.width() * BIT / 2;
            String kind = run.isContested() ? "contested" : run.title(register).isEmpty() ? "gap" : "field";
            shapes.append("<rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/>"
                    .formatted(kind, x, top + 26, run.width() * BIT, height));
            String turn = isUpright(run) ? " rotate(-90)" : "";
            shapes.append("<text transform=\"translate(%s %s)%s\" y=\"4\">%s</text>"
                    .formatted(middle, top + 26 + height / 2, turn, Markup.escaped(run.title(register))));
            IntStream.of(run.msb(), run.lsb())
                    .distinct()
                    .forEach(bit -> text(
                            left.applyAsInt(bit) + BIT / 2,
                            top + 22,
                            "small",
                            Integer.toString(Notation.bitNumber(bank, register, bit))));
            text(middle, top + height + 52, "small", run.mark(register));
        }
        for (int bit = msb; bit >= lsb; bit--) {
            text(left.applyAsInt(bit) + BIT / 2, top + height + 39, "bit", Long.toString(register.reset() >>> bit & 1));
        }
        shapes.append('\n');
        top += height + 60;
    }

    private boolean isUpright(BitRun run) {
        return run.title(register).length() * LETTER + 4 > run.width() * BIT;
    }

    private void text(int x, int y, String style, String text) {
        shapes.append("<text class=\"%s\" x=\"%s\" y=\"%s\">%s</text>".formatted(style, x, y, text));
    }
}
