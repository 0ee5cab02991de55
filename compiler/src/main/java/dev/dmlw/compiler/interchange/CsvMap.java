package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** A row for each register, then one for each of its fields, quoted as RFC 4180 says. */
final class CsvMap implements MapWriter {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");
    // Spreadsheets in many locales also split at semicolons and tabs.
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private final Writer out;

    CsvMap(Writer out) {
        this.out = out;
    }

    @Override
    public void begin(RegisterMap map) throws IOException {
        out.write("bank,register,offset,size,field,msb,lsb,reset,access,description\n");
    }

    @Override
    public void register(Bank bank, Register register) throws IOException {
        String offset =
                register.offset().isPresent() ? Notation.hex(register.offset().getAsLong()) : "";
        String place = cell(bank.name()) + "," + cell(register.name()) + "," + offset + "," + register.size();
        int msb = register.size() * 8 - 1;
        row(place, new Field("", msb, 0, register.reset(), register.access(), register.description(), register.span()));
        for (Field field : register.fields()) {
            row(place, field);
        }
    }

    private void row(String place, Field field) throws IOException {
        out.write(place + "," + cell(field.name()) + "," + field.msb() + "," + field.lsb() + ","
                + Notation.hex(field.reset()) + "," + cell(field.access()) + "," + cell(field.description()) + "\n");
    }

    /** A leading apostrophe is the spreadsheets' own mark for text that would be read as a formula. */
    private static String cell(String text) {
        String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
