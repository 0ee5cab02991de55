package dev.dmlw.editor.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.compiler.files.AtomicWriter;
import dev.dmlw.compiler.files.AtomicWriter.Step;
import dev.dmlw.compiler.source.Edit;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.editor.document.Document.DiskState;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SavingTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(folder.resolve("my dev.dml"), "old\n");
    }

    @ParameterizedTest
    @EnumSource(Step.class)
    void aFailureAtAnyStepLeavesTheFileTheTextAndNoLitter(Step failing) throws Exception {
        Document document = edited(file);
        AtomicWriter writer = new AtomicWriter(step -> {
            assertThat(file).hasContent("old\n");
            if (step == failing) {
                throw new IOException("No space left on device");
            }
        });

        assertThatThrownBy(() -> document.save(writer)).hasMessage("No space left on device");

        assertThat(folder.toFile().list()).containsExactly("my dev.dml");
        assertThat(file).hasContent("old\n");
        assertThat(document.text()).isEqualTo("né\nold\n");
        assertThat(document.dirty().get()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false,LF", "UTF-8,true,CRLF", "UTF-16LE,true,CRLF", "UTF-16BE,true,LF", "UTF-8,false,CR"})
    void keepsEncodingAndLineBreaks(Charset charset, boolean marked, String breaks) throws Exception {
        String mark = marked ? "\uFEFF" : "";
        String lineBreak = breaks.replace("CR", "\r").replace("LF", "\n");
        Files.writeString(file, mark + "a" + lineBreak + "no final break", charset);
        Document document = edited(file);

        document.save(new AtomicWriter());

        assertThat(file)
                .hasBinaryContent((mark + String.join(lineBreak, "né", "a", "no final break")).getBytes(charset));
        assertThat(document.storageForm()).startsWith(charset.name()).endsWith(", " + breaks);
        assertThat(document.dirty().get()).isFalse();
        assertThat(document.checkDisk()).isEqualTo(DiskState.SAME);
    }

    @Test
    void keepsPermissionsAndSymbolicLinks() throws Exception {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxrw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.dml"), file);

        edited(link).save(new AtomicWriter());

        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(file)).isEqualTo("né\nold\n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rwxrw----");
    }

    @Test
    void refusesAReadOnlyFile() throws Exception {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
        Document document = edited(file);

        assertThatThrownBy(() -> document.save(new AtomicWriter())).hasMessageContaining("read-only");
        assertThat(file).hasContent("old\n");
    }

    @Test
    void noticesAChangeThatKeptTheSizeAndTheTime() throws Exception {
        Document document = Document.open(file);
        var time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, "new\n"), time);

        assertThat(document.checkDisk()).isEqualTo(DiskState.CHANGED);
        document.reload();
        assertThat(document.text()).isEqualTo("new\n");
        assertThat(document.dirty().get()).isFalse();
    }

    @Test
    void theTextOfADeletedFileCountsAsUnsaved() throws Exception {
        Document document = Document.open(file);
        Files.delete(file);

        assertThat(document.checkDisk()).isEqualTo(DiskState.DELETED);
        assertThat(document.dirty().get()).isTrue();
        document.save(new AtomicWriter());
        assertThat(file).hasContent("old\n");
    }

    @Test
    void editingBackToTheStoredTextIsClean() throws Exception {
        Document document = edited(file);
        document.apply(new Edit(0, 3, ""));

        assertThat(document.dirty().get()).isFalse();
    }

    private static Document edited(Path path) throws SourceException {
        Document document = Document.open(path);
        document.apply(new Edit(0, 0, "né\n"));
        return document;
    }
}
