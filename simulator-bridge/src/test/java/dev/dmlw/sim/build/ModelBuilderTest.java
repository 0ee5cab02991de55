package dev.dmlw.sim.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.compiler.emit.GeneratedC;
import dev.dmlw.sim.Devices;
import dev.dmlw.sim.Place;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelBuilderTest {
    private final GeneratedC device = Devices.generate(Devices.FOLDER.resolve("slow_clock.dml"));

    @TempDir
    Path folder;

    private static void assertBadInput(ThrowingCallable build, String... causes) {
        assertThatThrownBy(build).isInstanceOfSatisfying(SimulationException.class, e -> {
            assertThat(e.kind()).isEqualTo(SimulationException.Kind.BAD_INPUT);
            assertThat(e.report()).contains(causes);
        });
    }

    @Test
    void aMissingCompilerIsNamedWithItsRemedy() {
        ModelBuilder builder = new ModelBuilder(CCompiler.of(Map.of("CC", "absent-cc -m64")), List.of(), folder);
        assertBadInput(() -> builder.build(device), "no C compiler 'absent-cc'", "apt install");
        assertThat(folder.resolve("scratch")).isEmptyDirectory();
    }

    @Test
    void anErrorInAHeaderBlockIsBlamedOnItsLine() {
        assertBadInput(
                () -> Devices.build(folder, "header %{\nint x = undeclared_name;\n%}"),
                "d.dml:4: error: ",
                "undeclared_name");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            // only DML declares it        | 4 | 'absent' is declared, but neither the host nor the device's own C code implements it
            header %{ void absent(void); %} | 4 | 'absent' is declared, but neither the host nor the device's own C code implements it
            header %{ #include DMLDIR_D_H %} | 3 | d.h:2: #error unfinished
            """)
    void eachCErrorIsFoundOnItsDmlLine(String firstLine, int line, String message) throws IOException {
        Files.writeString(folder.resolve("d.h"), "void absent(void);\n#error unfinished\n");
        assertThatThrownBy(
                        () -> Devices.build(folder, firstLine + "\nextern void absent(); method init() { absent(); }"))
                .isInstanceOfSatisfying(SimulationException.class, e -> {
                    assertThat(e.findings()).hasSize(1);
                    assertThat(e.findings().getFirst().place())
                            .isEqualTo(new Place(folder.resolve("d.dml").toString(), line));
                    assertThat(e.report().lines().findFirst().orElseThrow())
                            .contains("d.dml:" + line + ": error: ")
                            .endsWith(message);
                });
    }

    @Test
    void aCacheFolderThatCannotBeMadeIsNamed() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertBadInput(() -> new ModelBuilder(CCompiler.of(Map.of()), List.of(), file).build(device), "XDG_CACHE_HOME");
    }

    @Test
    void theUsersFlagsWin() throws IOException, SimulationException {
        Path source =
                Files.writeString(folder.resolve("-a b.c"), "#ifdef __OPTIMIZE__\n#error optimized\n#endif\nint x;\n");
        assertBadInput(() -> Devices.builder().compileObject(source, folder.resolve("a.o")), "optimized");
        assertThat(Devices.builder("-O0").compileObject(source, folder.resolve("a.o")))
                .isEmpty();
        assertThat(folder.resolve("a.o")).isNotEmptyFile();
    }

    @Test
    void buildsShareAColdCacheAndLeaveOnlyTheRuntime() throws Exception {
        Path cache = folder.resolve("odd name, \"quoted\"");
        Files.createDirectories(cache.resolve("scratch/999999999-1/left-by-a-killed-process"));
        Callable<String> job = () -> {
            try (Model model = new ModelBuilder(CCompiler.of(System.getenv()), List.of(), cache).build(device)) {
                return Transcript.of(model, "run 5 cycles;expect ticks == 5").output();
            }
        };
        FutureTask<String> other = new FutureTask<>(job);
        Thread.ofPlatform().start(other);
        assertThat(job.call()).isEqualTo(other.get());

        List<Path> objects = objectsIn(cache);
        assertThat(objects).hasSize(1);
        Object made = Files.getLastModifiedTime(objects.getFirst());
        job.call();
        assertThat(objectsIn(cache)).isEqualTo(objects);
        assertThat(Files.getLastModifiedTime(objects.getFirst())).isEqualTo(made);
        assertThat(cache.resolve("scratch")).isEmptyDirectory();
    }

    private static List<Path> objectsIn(Path cache) throws IOException {
        try (Stream<Path> files = Files.walk(cache)) {
            return files.filter(file -> file.toString().endsWith(".o")).toList();
        }
    }
}
