package dev.dmlw.editor.document;

import dev.dmlw.compiler.files.AtomicWriter;
import dev.dmlw.compiler.source.DecodedText;
import dev.dmlw.compiler.source.SourceException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;

/** The text of one editor tab. Line breaks are {@code \n} here, whatever they are on disk. Use on the UI thread. */
public final class Document {
    /** How the file on disk compares with what was last read or saved. */
    public enum DiskState {
        SAME,
        CHANGED,
        DELETED
    }

    private final String name;
    private final @Nullable Path path;
    private final StringBuilder buffer;
    private final List<Consumer<Edit>> listeners = new ArrayList<>();
    private final ReadOnlyBooleanWrapper dirty = new ReadOnlyBooleanWrapper();
    private final ObjectProperty<List<Mark>> marks = new SimpleObjectProperty<>(List.of());
    private DecodedText stored;
    private boolean deleted;
    private @Nullable String cachedText;

    private Document(String name, @Nullable Path path, DecodedText stored) {
        this.name = name;
        this.path = path;
        this.stored = stored;
        this.buffer = new StringBuilder(stored.text());
        this.cachedText = stored.text();
    }

    public static Document open(Path file) throws SourceException {
        return new Document(
                String.valueOf(file.getFileName()), file.toAbsolutePath().normalize(), DecodedText.read(file));
    }

    /** Text that has no file, and so cannot be edited. */
    public static Document readOnly(String name, String text) {
        return new Document(name, null, new DecodedText(text, StandardCharsets.UTF_8, false, "\n"));
    }

    public String name() {
        return name;
    }

    /** The absolute, normalised path; empty for read-only text. */
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    public boolean isReadOnly() {
        return path == null;
    }

    /** The same string until the next edit. */
    public String text() {
        if (cachedText == null) {
            cachedText = buffer.toString();
        }
        return cachedText;
    }

    /** The file's encoding and line breaks, such as "UTF-8, CRLF". */
    public String storageForm() {
        return stored.charset().name()
                + (stored.byteOrderMark() ? " with BOM, " : ", ")
                + stored.lineBreak().replace("\r", "CR").replace("\n", "LF");
    }

    /** Whether closing the document would lose text. */
    public ReadOnlyBooleanProperty dirty() {
        return dirty.getReadOnlyProperty();
    }

    /** The problems to show. They move with edits until they are set anew. */
    public ObjectProperty<List<Mark>> marks() {
        return marks;
    }

    public Subscription onEdit(Consumer<Edit> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    public void apply(Edit edit) {
        buffer.replace(edit.start(), edit.end(), edit.text());
        cachedText = null;
        updateDirty();
        List.copyOf(listeners).forEach(listener -> listener.accept(edit));
        if (!marks.get().isEmpty()) {
            marks.set(marks.get().stream().map(mark -> mark.after(edit)).toList());
        }
    }

    /** Compares contents, since time stamps can be too coarse. A document whose file is gone becomes dirty. */
    public DiskState checkDisk() {
        if (path == null) {
            return DiskState.SAME;
        }
        deleted = Files.notExists(path);
        updateDirty();
        try {
            return DecodedText.read(path).text().equals(stored.text()) ? DiskState.SAME : DiskState.CHANGED;
        } catch (SourceException e) {
            return deleted ? DiskState.DELETED : DiskState.CHANGED;
        }
    }

    /** Takes over the file's text, as one edit that can be undone. */
    public void reload() throws SourceException {
        stored = DecodedText.read(file());
        deleted = false;
        apply(Edit.between(text(), stored.text()));
    }

    /** Replaces the file. After a failure both the file and this document are as they were. */
    public void save(AtomicWriter writer) throws IOException {
        writer.write(file(), stored.encode(text()));
        stored = new DecodedText(text(), stored.charset(), stored.byteOrderMark(), stored.lineBreak());
        deleted = false;
        updateDirty();
    }

    private Path file() {
        return path().orElseThrow(() -> new IllegalStateException(name + " has no file"));
    }

    private void updateDirty() {
        dirty.set(deleted || !stored.text().contentEquals(buffer));
    }
}
