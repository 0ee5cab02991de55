package dev.dmlw.editor.view;

import java.util.List;
import java.util.Optional;

/** A source of text styles. The styles of all layers add up. */
public interface StyleLayer {
    /** The runs that touch a range, or nothing while the layer has yet to catch up with the text. */
    Optional<List<StyleRun>> runs(int start, int end);
}
