package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One aligned table for each bank, with fields indented under their register. */
final class TextMap implements MapWriter {
    private static final List<String> HEADINGS = List.of("offset", "name", "bits", "reset", "access", "description");

    private final Writer out;
    private final int[] widths = new int[HEADINGS.size()];

    TextMap(Writer out) {
        this.out = out;
    }

    @Override
    public void begin(RegisterMap map) throws IOException {
        out.write("device " + map.device() + (map.banks().isEmpty() ? " has no banks\n" : "\n"));
    }

    @Override
    public void beginBank(Bank bank) throws IOException {
        Arrays.setAll(widths, column -> HEADINGS.get(column).length());
        for (Register register : MapWriter.expanded(bank.registers())) {
            for (List<String> row : rows(register)) {
                Arrays.setAll(
                        widths,
                        column -> Math.max(widths[column], row.get(column).length()));
            }
        }
        String description = bank.description().isEmpty() ? "" : ": " + Notation.oneLine(bank.description());
        out.write("\nbank " + bank.name() + " (" + Notation.byteOrder(bank) + ")" + description + "\n");
        write(HEADINGS);
    }

    @Override
    public void register(Bank bank, Register register) throws IOException {
        for (List<String> row : rows(register)) {
            write(row);
        }
    }

    private static List<List<String>> rows(Register register) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                Notation.offset(register),
                register.name(),
                Integer.toString(register.size() * 8),
                Notation.reset(register),
                register.access(),
                Notation.oneLine(register.description())));
        for (Field field : register.fields()) {
            rows.add(List.of(
                    "",
                    "  " + field.name(),
                    Notation.bits(field),
                    Notation.hex(field.reset()),
                    field.access(),
                    Notation.oneLine(field.description())));
        }
        return rows;
    }

    private void write(List<String> row) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String cell = row.get(column);
            line.append("  ").append(cell).append(" ".repeat(widths[column] - cell.length()));
        }
        out.write(line.toString().stripTrailing() + "\n");
    }
}
