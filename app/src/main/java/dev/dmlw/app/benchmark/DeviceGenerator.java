package dev.dmlw.app.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes devices shaped like a generated SoC block: a file for each bank of 250 registers with up to eight fields. */
public final class DeviceGenerator {
    private static final int BANK_SIZE = 250;
    private static final List<String> BEHAVIOURS = List.of(
            "",
            "",
            "",
            "read_only",
            "write_1_clears",
            "clear_on_read",
            "ignore_write",
            "sticky",
            "reserved",
            "tallied",
            "interrupting");
    private static final String COMMON = """
            dml 1.4;

            import "utility.dml";
            import "simics/devs/signal.dml";

            connect irq is signal_connect;
            saved uint64 tally;

            template tallied is (field, write) {
                method write(uint64 value) default {
                    dev.tally += 1;
                    default(value);
                }
            }

            template interrupting is (field, write) {
                method write(uint64 value) default {
                    default(value);
                    irq.set_level(value != 0 ? 1 : 0);
                }
            }

            template guarded is register {
                param privileged : bool;
                param privileged default false;
            }

            in each bank {
                param register_size = 4;
                in each register { is guarded; }
            }
            """;

    private final Random random = new Random(1);
    private final boolean distinctMethods;

    /** With {@code distinctMethods} every register has a method unlike the others; otherwise one in ten has one. */
    public DeviceGenerator(boolean distinctMethods) {
        this.distinctMethods = distinctMethods;
    }

    /** Returns the device's file. */
    public Path write(int registers, Path folder) throws IOException {
        Files.createDirectories(folder);
        StringBuilder main = new StringBuilder("dml 1.4;\n\ndevice soc;\n\nimport \"common.dml\";\n");
        for (int first = 0; first < registers; first += BANK_SIZE) {
            String name = "b" + first / BANK_SIZE;
            Files.writeString(
                    folder.resolve(name + ".dml"),
                    "dml 1.4;\n\nimport \"common.dml\";\n\n"
                            + bank(name, first, Math.min(BANK_SIZE, registers - first)));
            main.append("import \"" + name + ".dml\";\n");
        }
        Files.writeString(folder.resolve("common.dml"), COMMON);
        return Files.writeString(folder.resolve("soc.dml"), main + "\nis hreset;\n");
    }

    /** The same kind of device in one file of at least so many lines. */
    public Path writeOneFile(int lines, Path folder) throws IOException {
        StringBuilder text = new StringBuilder(COMMON.replace("dml 1.4;", "dml 1.4;\ndevice soc;"));
        long written = 0;
        for (int bank = 0; written < lines; bank++) {
            String next = bank("b" + bank, bank * BANK_SIZE, BANK_SIZE);
            written += next.lines().count();
            text.append(next);
        }
        return Files.writeString(Files.createDirectories(folder).resolve("soc.dml"), text);
    }

    private String bank(String name, int first, int count) {
        StringBuilder text = new StringBuilder("bank " + name + " {\n");
        for (int i = 0; i < count; i++) {
            text.append("    register r%d @ 0x%04x \"register %1$d\" {\n".formatted(i, 4 * i));
            fields(text);
            if (distinctMethods || i % 10 == 9) {
                text.append("""
                        method write_register(uint64 value, uint64 enabled, void *aux) {
                            default(value, enabled, aux);
                            dev.tally += %s;
                        }
                        """.formatted(distinctMethods ? formula(first + i) : "value")
                        .indent(8));
            }
            text.append("    }\n");
        }
        return text + "}\n";
    }

    private void fields(StringBuilder text) {
        int count = 1 + random.nextInt(8);
        int[] starts = IntStream.concat(
                        IntStream.of(0, 32), random.ints(1, 32).distinct().limit(count - 1L))
                .sorted()
                .toArray();
        for (int i = 0; i < count; i++) {
            String behaviour = BEHAVIOURS.get(random.nextInt(BEHAVIOURS.size()));
            text.append("        field f%d @ [%d:%d]%s \"field %1$d\"%s\n"
                    .formatted(
                            i,
                            starts[i + 1] - 1,
                            starts[i],
                            behaviour.isEmpty() ? "" : " is " + behaviour,
                            random.nextInt(10) < 3
                                    ? " { param init_val = 0x%x; }"
                                            .formatted(random.nextLong(1L << (starts[i + 1] - starts[i])))
                                    : ";"));
        }
    }

    /** Its operators spell the number, so that no two differ in constants alone. */
    private static String formula(int number) {
        StringBuilder text = new StringBuilder("value");
        for (char digit : Integer.toString(number, 5).toCharArray()) {
            text.insert(0, '(').append(' ').append("+-^|*".charAt(digit - '0')).append(" enabled)");
        }
        return text.toString();
    }
}
