package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A C header of offsets, sizes, reset values, shifts and masks. */
final class HeaderMap implements MapWriter {
    private static final Pattern SEPARATORS = Pattern.compile("[^A-Za-z0-9_]+");
    // Splits what would end a comment, nest one, or start a trigraph.
    private static final Pattern ACTIVE_PAIR = Pattern.compile("(?<=\\*)(?=/)|(?<=/)(?=\\*)|(?<=\\?)(?=\\?)");

    private final Writer out;
    private final Set<String> prefixes = new HashSet<>();
    private String device = "";

    HeaderMap(Writer out) {
        this.out = out;
    }

    @Override
    public void begin(RegisterMap map) throws IOException {
        device = identifier(map.device());
        comment("Registers of " + map.device() + ". Offsets count from the start of their bank.", "");
        out.write("#ifndef " + device + "_REGISTERS_H\n#define " + device + "_REGISTERS_H\n\n#include <stdint.h>\n");
    }

    @Override
    public void register(Bank bank, Register register) throws IOException {
        String prefix = unique(device + "_" + identifier(bank.name()) + "_" + identifier(register.name()));
        int bits = register.size() > 4 ? 64 : 32;
        out.write("\n");
        comment(bank.name() + "." + register.name(), register.description());
        if (register.offset().isPresent()) {
            long offset = register.offset().getAsLong();
            define(prefix + "_OFFSET", constant(offset, offset >>> 32 == 0 ? 32 : 64));
        }
        define(prefix + "_SIZE", Integer.toString(register.size()));
        define(prefix + "_RESET", constant(register.reset(), bits));
        for (Field field : register.fields()) {
            String name = unique(prefix + "_" + identifier(field.name()));
            comment(register.name() + "." + field.name(), field.description());
            define(name + "_SHIFT", Integer.toString(field.lsb()));
            define(name + "_MASK", constant(Notation.mask(field), bits));
        }
    }

    @Override
    public void end() throws IOException {
        out.write("\n#endif\n");
    }

    /** Different DML names can give one C name, as {@code a.b} and {@code A_b} do; later ones get a number. */
    private String unique(String wanted) {
        String name = wanted;
        for (int n = 2; !prefixes.add(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }

    private void define(String name, String value) throws IOException {
        out.write("#define " + name + " " + value + "\n");
    }

    private void comment(String subject, String description) throws IOException {
        String text = Notation.oneLine(description.isEmpty() ? subject : subject + ": " + description);
        out.write("/* " + ACTIVE_PAIR.matcher(text).replaceAll(" ") + " */\n");
    }

    private static String constant(long value, int bits) {
        return "UINT" + bits + "_C(" + Notation.hex(value) + ")";
    }

    private static String identifier(String name) {
        return SEPARATORS.matcher(name.replace("]", "")).replaceAll("_").toUpperCase(Locale.ROOT);
    }
}
