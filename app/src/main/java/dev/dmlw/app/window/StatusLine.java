package dev.dmlw.app.window;

import dev.dmlw.app.workspace.Activity;
import dev.dmlw.app.workspace.LiveAnalysis;
import dev.dmlw.app.workspace.Problem;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.compiler.diagnostics.Severity;
import dev.dmlw.editor.parts.Gutter;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.controlsfx.control.StatusBar;

/** The state of the analysis, slow work with a way to cancel it, and the caret's place. */
final class StatusLine extends StatusBar {
    private static final Duration PATIENCE = Duration.millis(500);

    StatusLine(Workspace workspace, EditorTabs editors, ReadOnlyStringProperty remark) {
        LiveAnalysis analysis = workspace.analysis();
        setId("status");
        ReadOnlyObjectProperty<List<Problem>> problems = workspace.insights().problems();
        textProperty()
                .bind(Bindings.createStringBinding(
                        () -> remark.get().isEmpty() ? summary(analysis, problems.get()) : remark.get(),
                        analysis.latest(),
                        analysis.cancelled(),
                        problems,
                        remark));
        graphicProperty()
                .bind(Bindings.createObjectBinding(
                        () -> getText().isEmpty()
                                ? null
                                : (remark.get().isEmpty() ? iconOf(problems.get()) : Icon.INFO).node(),
                        textProperty()));
        workspace.activities().forEach(activity -> getRightItems().add(progress(activity)));
        Label caret = Widgets.label("", "muted");
        caret.textProperty().bind(editors.caretPlace());
        getRightItems().add(Widgets.row("caret-place", caret));
    }

    private static String summary(LiveAnalysis analysis, List<Problem> problems) {
        if (analysis.cancelled().get()) {
            return "Analysis cancelled; the next edit or Refresh starts it again";
        }
        if (problems.isEmpty()) {
            return analysis.latest().get().isPresent() ? "No problems" : "";
        }
        return Stream.of(Severity.values())
                .filter(severity -> severity != Severity.HINT || Problem.count(problems, severity) > 0)
                .map(severity -> Widgets.count(Problem.count(problems, severity), severity.label()))
                .collect(Collectors.joining(", "));
    }

    private static Icon iconOf(List<Problem> problems) {
        return problems.stream()
                .flatMap(problem -> problem.severity().stream())
                .min(Comparator.naturalOrder())
                .map(Gutter::iconOf)
                .orElse(Icon.PASSED);
    }

    private static Node progress(Activity activity) {
        BooleanProperty slow = new SimpleBooleanProperty();
        PauseTransition wait = new PauseTransition(PATIENCE);
        wait.setOnFinished(unused -> slow.set(true));
        activity.running().subscribe(running -> {
            wait.stop();
            slow.set(false);
            if (running) {
                wait.play();
            }
        });
        ProgressBar bar = new ProgressBar();
        // An indeterminate bar animates, and so costs time, even while it is hidden.
        bar.progressProperty()
                .bind(Bindings.when(slow)
                        .then(ProgressBar.INDETERMINATE_PROGRESS)
                        .otherwise(0));
        Hyperlink cancel = new Hyperlink("Cancel");
        cancel.setOnAction(unused -> activity.cancel().run());
        HBox row = Widgets.row("activity", new Label(activity.label() + "…"), bar, cancel);
        // Bindings hold their sources weakly; the row keeps the activity's alive.
        row.setUserData(activity);
        return Widgets.shownWhile(slow, row);
    }
}
