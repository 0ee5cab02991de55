package dev.dmlw.app.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.editor.document.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenDocumentsTest extends WorkspaceFixture {
    private Path file;
    private Document document;
    private OpenDocuments documents;

    @BeforeEach
    void openFile() throws IOException {
        file = write("a.dml", "device stored;");
        document = open(file);
        documents = workspace.documents();
    }

    @ParameterizedTest
    @CsvSource({"SAVE,0,typed", "DISCARD,0,stored", "CANCEL,1,stored"})
    void closingUnsavedTextAsksFirst(Unsaved answer, int stillOpen, String onDisk) {
        replace(document, "stored", "typed");
        unsavedAnswer = answer;

        documents.close(document);

        assertThat(asked).containsExactly("unsaved [a.dml]");
        assertThat(documents.all()).hasSize(stillOpen);
        assertThat(file).content().contains(onDisk);
    }

    @Test
    void aFailedSaveStopsTheQuit() {
        replace(document, "stored", "typed");
        unsavedAnswer = Unsaved.SAVE;
        diskFull = true;

        assertThat(documents.mayQuit()).isFalse();
        assertThat(asked.getLast()).startsWith("Cannot save a.dml: No space left on device");
    }

    @ParameterizedTest
    @CsvSource({"OVERWRITE,typed,typed", "RELOAD,theirs,theirs", "CANCEL,typed,theirs"})
    void savingOverAnotherProgramsChangeAsksFirst(Conflict answer, String inTab, String onDisk) throws IOException {
        replace(document, "stored", "typed");
        write("a.dml", "device theirs;");
        workspace.refresh();
        conflictAnswer = answer;

        documents.save(document);

        assertThat(asked).containsExactly("conflict a.dml");
        assertThat(document.text()).contains(inTab);
        assertThat(file).content().contains(onDisk);
    }

    @Test
    void aCleanDocumentFollowsTheDisk() throws IOException {
        write("a.dml", "device theirs;");

        workspace.refresh();

        assertThat(document.text()).contains("theirs");
        assertThat(asked).isEmpty();
    }

    @Test
    void anotherFolderLeavesUnsavedTextOpen(@TempDir Path other) throws IOException {
        open(write("b.dml", ""));
        replace(document, "stored", "typed");

        open(other);

        assertThat(documents.all()).containsExactly(document);
    }

    @Test
    void aFileThatIsNotTextIsRefusedWithItsCause() throws IOException {
        open(Files.write(folder.resolve("b.dml"), new byte[] {'a', '\n', (byte) 0xe9}));

        assertThat(asked)
                .singleElement()
                .asString()
                .startsWith("Cannot open b.dml: ")
                .contains("line 2");
        assertThat(documents.all()).containsExactly(document);
    }
}
