package dev.dmlw.sim.build;

import static java.util.Objects.requireNonNull;

import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.SimulationException.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runtime's sources and object files on disk, each named by a hash of what it was made from. An entry is made aside
 * and then renamed into place, so several processes can share the cache without a lock.
 */
final class RuntimeCache {
    private static final List<String> FLAGS = List.of("-std=gnu11", "-O2", "-fPIE", "-pthread", "-pipe");

    private final Path root;

    RuntimeCache(Path root) {
        this.root = root.toAbsolutePath();
    }

    Path root() {
        return root;
    }

    Scratch scratch() throws IOException {
        return new Scratch(root.resolve("scratch"));
    }

    /** The folder that holds {@code include} and {@code src}. */
    Path sources() throws IOException {
        SortedMap<String, String> files = RuntimeSources.read();
        Path folder = root.resolve("runtime-" + hash(files.toString()));
        if (files.keySet().stream().allMatch(name -> Files.exists(folder.resolve(name)))) {
            return folder;
        }
        try (Scratch scratch = scratch()) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                publish(
                        Files.writeString(scratch.folder().resolve("file"), file.getValue()),
                        folder.resolve(file.getKey()));
            }
        }
        return folder;
    }

    /** The whole runtime as one object file. */
    Path object(Path sources, CCompiler compiler, List<String> flags) throws IOException, SimulationException {
        Path object = sources.resolve(hash(compiler.identity() + FLAGS + flags) + ".o");
        if (Files.exists(object)) {
            return object;
        }
        try (Scratch scratch = scratch();
                Stream<Path> files = Files.list(sources.resolve("src"))) {
            // As one translation unit, it compiles several times faster and inlines across files.
            String unit = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".c"))
                    .sorted()
                    .map(name -> "#include \"" + name + "\"\n")
                    .collect(Collectors.joining());
            Path source = Files.writeString(scratch.folder().resolve("runtime.c"), unit);
            Path made = scratch.folder().resolve("runtime.o");
            List<String> arguments = new ArrayList<>(FLAGS);
            arguments.addAll(flags);
            arguments.addAll(List.of("-I" + sources.resolve("include"), "-I" + sources.resolve("src")));
            arguments.addAll(List.of("-c", source.toString(), "-o", made.toString()));
            CCompiler.Result result = compiler.run(arguments, scratch);
            if (!result.succeeded() || !Files.exists(made)) {
                throw new SimulationException(
                        Kind.BAD_INPUT,
                        "'%s' cannot compile the simulator's runtime, which needs gcc or clang and the C library's headers:\n%s"
                                .formatted(String.join(" ", compiler.command()), result.output()));
            }
            publish(made, object);
        }
        return object;
    }

    private static void publish(Path made, Path entry) throws IOException {
        Files.createDirectories(requireNonNull(entry.getParent()));
        Files.move(made, entry, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 10);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
