package dev.dmlw.editor.parts;

import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.view.EditorPart;
import dev.dmlw.editor.work.Threads;
import java.util.List;

/** The features that every editor of the window has. */
public final class StandardParts {
    private StandardParts() {}

    public static List<EditorPart> of(Document document, Threads threads) {
        return List.of(
                new Highlighting(Language.of(document.name()), threads),
                new Squiggles(),
                new Gutter(),
                new ProblemTips(),
                new Indentation());
    }
}
