package dev.dmlw.editor.parts;

import dev.dmlw.compiler.assist.Assistant;
import dev.dmlw.compiler.assist.SignatureHelp;
import dev.dmlw.compiler.assist.Snippet;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import dev.dmlw.editor.work.LatestTask;
import dev.dmlw.editor.work.Threads;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import javafx.util.Subscription;

/** Shows the inputs of the call that is being typed, with the current one marked. */
public final class SignatureTip implements EditorPart {
    private final CodeEditor editor;
    private final Supplier<Assistant> assistants;
    private final LatestTask task;
    private final TextFlow box = new TextFlow();

    public SignatureTip(CodeEditor editor, Supplier<Assistant> assistants, Threads threads) {
        this.editor = editor;
        this.assistants = assistants;
        this.task = new LatestTask(threads);
        box.getStyleClass().addAll("floating", "card", "mono", "signature");
        box.setMouseTransparent(true);
    }

    @Override
    public Subscription attach(CodeEditor same) {
        return Subscription.combine(
                editor.onTyped(text -> {
                    if (text.equals("(") || text.equals(",")) {
                        show();
                    }
                }),
                editor.onCaret(() -> {
                    if (editor.overlay().isShowing(box) || task.running().get()) {
                        Platform.runLater(this::show);
                    }
                }),
                editor.onKey(key -> {
                    if (key.getCode() == KeyCode.ESCAPE) {
                        hide();
                    }
                    return false;
                }),
                editor.onLeaving(this::hide),
                this::hide);
    }

    public void show() {
        Assistant assistant = assistants.get();
        int caret = editor.area().getCaretPosition();
        task.start(cancelled -> assistant.signature(caret), found -> found.ifPresentOrElse(this::draw, this::hide));
    }

    private void draw(SignatureHelp help) {
        String label = help.label();
        Snippet.Place active =
                help.active() < help.inputs().size() ? help.inputs().get(help.active()) : new Snippet.Place(0, 0);
        Text marked = new Text(label.substring(active.start(), active.end()));
        marked.getStyleClass().add("active-input");
        box.getChildren()
                .setAll(new Text(label.substring(0, active.start())), marked, new Text(label.substring(active.end())));
        editor.overlay().show(box, editor.area().getCaretPosition(), true);
    }

    private void hide() {
        task.cancel();
        editor.overlay().hide(box);
    }
}
