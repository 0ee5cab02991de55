package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap;
import java.io.IOException;
import java.io.Writer;

/** The formats that a register map can be written in. Arrays are expanded, one element at a time. */
public enum MapFormat {
    TEXT,
    CSV,
    JSON,
    HTML,
    C;

    public void write(RegisterMap map, Writer out) throws IOException {
        MapWriter writer = switch (this) {
            case TEXT -> new TextMap(out);
            case CSV -> new CsvMap(out);
            case JSON -> new JsonMap(out);
            case HTML -> new HtmlMap(out);
            case C -> new HeaderMap(out);
        };
        writer.begin(map);
        for (RegisterMap.Bank bank : MapWriter.expanded(map.banks())) {
            writer.beginBank(bank);
            for (RegisterMap.Register register : MapWriter.expanded(bank.registers())) {
                writer.register(bank, register);
            }
            writer.endBank();
        }
        writer.end();
    }
}
