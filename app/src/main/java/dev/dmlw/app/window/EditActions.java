package dev.dmlw.app.window;

import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import org.fxmisc.richtext.CodeArea;

/** The Edit menu, which acts on the code that has the keyboard. */
final class EditActions {
    private EditActions() {}

    static void define(ActionRegistry actions, Scene scene) {
        ObservableValue<Boolean> inCode =
                scene.focusOwnerProperty().map(CodeArea.class::isInstance).orElse(false);
        ObservableValue<Boolean> editable = scene.focusOwnerProperty()
                .map(owner -> owner instanceof CodeArea area && area.isEditable())
                .orElse(false);
        actions.define(Action.UNDO, editable, onFocused(scene, CodeArea::undo));
        actions.define(Action.REDO, editable, onFocused(scene, CodeArea::redo));
        actions.define(Action.CUT, editable, onFocused(scene, CodeArea::cut));
        actions.define(Action.COPY, inCode, onFocused(scene, CodeArea::copy));
        actions.define(Action.PASTE, editable, onFocused(scene, CodeArea::paste));
        actions.define(Action.SELECT_ALL, inCode, onFocused(scene, CodeArea::selectAll));
    }

    private static Runnable onFocused(Scene scene, Consumer<CodeArea> action) {
        return () -> {
            if (scene.getFocusOwner() instanceof CodeArea area) {
                action.accept(area);
            }
        };
    }
}
