package dev.dmlw.sim.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.emit.GeneratedC;
import dev.dmlw.sim.Devices;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the library's {@code simics} folder declares in DML, the runtime must have in C with the same type. */
class HostApiDeclarationsTest {
    private static final Path LIBRARY = Path.of("../compiler/src/main/resources/dev/dmlw/compiler/library");
    private static final Pattern FUNCTION =
            Pattern.compile("^extern (?!typedef)([^(;]*?)(\\w+)(\\([^;]*);", Pattern.MULTILINE);
    private static final Pattern CONSTANT = Pattern.compile("^extern const int (\\w+);", Pattern.MULTILINE);
    private static final Pattern INTERFACE_METHOD =
            Pattern.compile("^    \\w[^(\\n]*\\(\\*(\\w+)\\)(?=[^}]*} (\\w+_interface_t);)", Pattern.MULTILINE);
    private static final Pattern MACRO = Pattern.compile("MM_\\w+|SIM_log_(?!level|message)\\w+");

    @Test
    void everyDeclarationCompilesAndLinks(@TempDir Path folder) throws IOException, SimulationException {
        StringBuilder device = new StringBuilder("dml 1.4;\ndevice d;\n");
        StringBuilder declarations = new StringBuilder();
        try (Stream<Path> files = Files.walk(LIBRARY.resolve("simics"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                device.append("import \"").append(LIBRARY.relativize(file)).append("\";\n");
                declarations.append(Files.readString(file));
            }
        }
        Stream<String> functions = FUNCTION.matcher(declarations)
                .results()
                .filter(found -> !MACRO.matcher(found.group(2)).matches())
                .map(found -> "{ local %s(*f)%s = &%s; keep(&f); }"
                        .formatted(found.group(1), found.group(3), found.group(2)));
        Stream<String> constants = CONSTANT.matcher(declarations)
                .results()
                .map(found -> "{ local int c = %s; keep(&c); }".formatted(found.group(1)));
        Stream<String> methods = INTERFACE_METHOD
                .matcher(declarations)
                .results()
                .map(found -> "{ local TYPE i; local typeof(i.NAME) f = i.NAME; keep(&f); }"
                        .replace("TYPE", found.group(2))
                        .replace("NAME", found.group(1)));
        List<String> uses = Stream.of(functions, constants, methods)
                .flatMap(stream -> stream)
                .toList();
        assertThat(uses).anyMatch(use -> use.contains("SIM_time")).anyMatch(use -> use.contains("signal_raise"));
        device.append("saved int kept;\nmethod keep(void *address) { ++kept; }\nmethod init() {\n");
        device.append(String.join("\n", uses)).append("\n}\n");

        GeneratedC generated = Devices.generate(Files.writeString(folder.resolve("d.dml"), device));
        try (Model model = Devices.builder("-O0", "-Werror").build(generated)) {
            assertThat(Transcript.of(model, "expect kept == " + uses.size()).output())
                    .isEmpty();
        }
    }
}
