package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.OptionalLong;
import java.util.StringJoiner;

/** Offsets and values are hexadecimal strings, since many JSON readers lose digits beyond 53 bits. */
final class JsonMap implements MapWriter {
    private static final int VERSION = 1;

    private final Writer out;
    private String bankSeparator = "";
    private String registerSeparator = "";

    JsonMap(Writer out) {
        this.out = out;
    }

    @Override
    public void begin(RegisterMap map) throws IOException {
        out.write("{\n  \"version\": " + VERSION + ",\n  \"device\": " + quoted(map.device()) + ",\n  \"banks\": [");
    }

    @Override
    public void beginBank(Bank bank) throws IOException {
        out.write(bankSeparator + "\n    {\"name\": " + quoted(bank.name())
                + ", \"byteOrder\": " + quoted(Notation.byteOrder(bank))
                + ", \"description\": " + quoted(bank.description())
                + ", \"registers\": [");
        bankSeparator = ",";
        registerSeparator = "";
    }

    @Override
    public void register(Bank bank, Register register) throws IOException {
        OptionalLong offset = register.offset();
        StringJoiner fields = new StringJoiner(",", "[", "\n      ]").setEmptyValue("[]");
        for (Field field : register.fields()) {
            fields.add("\n        {\"name\": " + quoted(field.name()) + ", \"msb\": " + field.msb() + ", \"lsb\": "
                    + field.lsb() + details(field.reset(), field.access(), field.description()) + "}");
        }
        out.write(registerSeparator + "\n      {\"name\": " + quoted(register.name())
                + ", \"offset\": " + (offset.isPresent() ? quoted(Notation.hex(offset.getAsLong())) : "null")
                + ", \"size\": " + register.size()
                + details(register.reset(), register.access(), register.description())
                + ", \"fields\": " + fields + "}");
        registerSeparator = ",";
    }

    @Override
    public void endBank() throws IOException {
        out.write("\n    ]}");
    }

    @Override
    public void end() throws IOException {
        out.write("\n  ]\n}\n");
    }

    private static String details(long reset, String access, String description) {
        return ", \"reset\": " + quoted(Notation.hex(reset)) + ", \"access\": " + quoted(access) + ", \"description\": "
                + quoted(description);
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '"', '\\' -> quoted.append('\\').append(c);
                case '\n' -> quoted.append("\\n");
                default ->
                    quoted.append(
                            Character.isISOControl(c) ? "\\u" + HexFormat.of().toHexDigits(c) : c);
            }
        }
        return quoted.append('"').toString();
    }
}
