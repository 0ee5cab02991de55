package dev.dmlw.app.workspace;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.Severity;
import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.editor.document.Document;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A snapshot, with what the views need from it already worked out off the UI thread. */
public record Analysis(Path device, Snapshot snapshot, ObjectIndex objects, RegisterMap map, List<Problem> problems) {
    static Analysis of(Path device, Snapshot snapshot) {
        return new Analysis(
                device,
                snapshot,
                new ObjectIndex(snapshot.device()),
                snapshot.registerMap(),
                Problem.rowsOf(snapshot.diagnostics()));
    }

    /** The analysed version of a document, if it is part of the device. */
    Optional<SourceFile> fileOf(Document document) {
        return snapshot.files().stream()
                .filter(file -> OpenDocuments.shows(document, file))
                .findFirst();
    }

    /** The same, only if the document has not been edited since. */
    Optional<SourceFile> currentFileOf(Document document) {
        return fileOf(document).filter(file -> file.text().equals(document.text()));
    }

    boolean hasSameSourcesAs(Analysis other) {
        return texts().equals(other.texts());
    }

    public long count(Severity severity) {
        return snapshot.diagnostics().stream()
                .filter(diagnostic -> diagnostic.severity() == severity)
                .count();
    }

    private List<String> texts() {
        return snapshot.files().stream().map(SourceFile::text).toList();
    }
}
