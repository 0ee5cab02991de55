package dev.dmlw.app.window;

import dev.dmlw.app.system.Settings;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import javafx.beans.property.IntegerProperty;
import javafx.scene.input.ScrollEvent;
import javafx.util.Subscription;

/** The size of the code's font, in every editor that it is attached to. */
record Zoom(IntegerProperty size) implements EditorPart {
    @Override
    public Subscription attach(CodeEditor editor) {
        return size.subscribe(pixels -> editor.area().setStyle("-fx-font-size: " + pixels + "px;"))
                .and(editor.on(ScrollEvent.SCROLL, scroll -> {
                    if (scroll.isShortcutDown()) {
                        scroll.consume();
                        change((int) Math.signum(scroll.getDeltaY()));
                    }
                }));
    }

    void change(int steps) {
        size.set(Math.clamp(size.get() + steps, Settings.SMALLEST_FONT, Settings.LARGEST_FONT));
    }
}
