package dev.dmlw.sim.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.compiler.emit.GeneratedC;
import dev.dmlw.sim.Devices;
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

    @Test
    void anExternThatCDoesNotDefineIsNamed() {
        String call = "extern void absent(); method init() { absent(); }";
        assertBadInput(() -> Devices.build(folder, call), "d.dml:3", "absent");
        assertBadInput(() -> Devices.build(folder, "header %{ void absent(void); %}\n" + call), "absent");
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
