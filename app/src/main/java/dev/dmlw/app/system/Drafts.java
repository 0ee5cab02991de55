package dev.dmlw.app.system;

import static java.util.Objects.requireNonNull;

import dev.dmlw.compiler.files.AtomicWriter;
import dev.dmlw.compiler.files.Folders;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Copies of unsaved text, which outlive the program if it is killed. A draft is the line {@code dmlw draft 1}, the
 * file's URI, a digest of the text that the file had, and the text. Any thread may use this.
 */
public final class Drafts {
    private static final String HEADER = "dmlw draft 1";
    private static final Pattern NAME = Pattern.compile("\\p{XDigit}+-(\\d{1,18})\\.draft");

    /** {@code base} is the {@link #digest} of the stored text that was edited. */
    public record Draft(Path file, String base, String text) {}

    private final Path folder;
    private final Map<Path, Supplier<Optional<Draft>>> pending = new ConcurrentHashMap<>();

    public Drafts(Path stateFolder) {
        this.folder = stateFolder.resolve("drafts");
    }

    public static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "");
    }

    /** Takes effect at the next {@link #flush}. */
    public void keep(Path file, String stored, String text) {
        pending.put(file, () -> Optional.of(new Draft(file, digest(stored), text)));
    }

    public void drop(Path file) {
        pending.put(file, Optional::empty);
    }

    public synchronized void flush() throws IOException {
        for (Path file : List.copyOf(pending.keySet())) {
            Optional<Draft> draft = requireNonNull(pending.remove(file)).get();
            if (draft.isPresent()) {
                Files.createDirectories(folder).toFile().setExecutable(false, false);
                folder.toFile().setExecutable(true, true);
                String text = String.join(
                        "\n",
                        HEADER,
                        file.toUri().toString(),
                        draft.get().base(),
                        draft.get().text());
                new AtomicWriter().write(placeOf(file), text.getBytes(StandardCharsets.UTF_8));
            } else if (Files.exists(placeOf(file))) {
                Files.delete(placeOf(file));
            }
        }
    }

    private Path placeOf(Path file) {
        return folder.resolve(
                digest(file.toString()) + "-" + ProcessHandle.current().pid() + ".draft");
    }

    /** Takes over the drafts that no other running program holds. One that cannot be read stays where it is. */
    public synchronized List<Draft> adoptOrphans() {
        List<Draft> adopted = new ArrayList<>();
        for (Path place : Folders.filesEndingIn(".draft", folder)) {
            Matcher name = NAME.matcher(String.valueOf(place.getFileName()));
            try {
                String[] parts = Files.readString(place).split("\n", 4);
                if (name.matches()
                        && !isAnotherWindow(Long.parseLong(name.group(1)), place)
                        && parts.length == 4
                        && parts[0].equals(HEADER)) {
                    Draft draft = new Draft(Path.of(URI.create(parts[1])), parts[2], parts[3]);
                    if (!place.equals(placeOf(draft.file()))) {
                        Files.move(place, placeOf(draft.file()));
                    }
                    adopted.add(draft);
                }
            } catch (IOException | IllegalArgumentException | FileSystemNotFoundException e) {
                // A second draft of one file is among these, and gets its turn at the next start.
            }
        }
        return adopted;
    }

    /** A process that started after the draft was written only has the number of the one that wrote it. */
    private static boolean isAnotherWindow(long pid, Path draft) throws IOException {
        Instant written = Files.getLastModifiedTime(draft).toInstant();
        return pid != ProcessHandle.current().pid()
                && ProcessHandle.of(pid)
                        .flatMap(process -> process.info().startInstant())
                        .filter(start -> start.isBefore(written))
                        .isPresent();
    }
}
