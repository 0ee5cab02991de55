package dev.dmlw.editor.view;

import dev.dmlw.editor.document.StyleRun;
import java.util.List;

/** A source of text styles. The styles of all layers add up. */
public interface StyleLayer {
    /** The runs that touch a range, and perhaps some more. */
    List<StyleRun> runs(int start, int end);
}
