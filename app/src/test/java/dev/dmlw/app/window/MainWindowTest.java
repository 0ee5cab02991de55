package dev.dmlw.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.app.action.Action;
import dev.dmlw.app.system.Examples;
import dev.dmlw.app.system.UserFolders;
import dev.dmlw.sim.build.ModelBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.fxmisc.richtext.CodeArea;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

/** Uses the window by keys and clicks, and judges it by the text on screen. It waits for states, never for a time. */
class MainWindowTest extends ApplicationTest {
    @TempDir
    Path home;

    private Stage stage;
    private MainWindow window;

    @Override
    public void start(Stage primary) {
        stage = new Stage();
        window = new MainWindow(stage, new UserFolders(home, home, home), ModelBuilder.standard(List.of()));
    }

    @Override
    public void stop() {
        window.close();
        stage.close();
    }

    @BeforeEach
    void openTheExample() throws Exception {
        click("#open-example");
        awaitText("#registers", "ctrl");
    }

    @Test
    void aNewcomerBreaksMendsAndRunsTheCountdownTimer() throws Exception {
        click("#editors .code-area");
        push(KeyCode.CONTROL, KeyCode.END).write("oops");
        awaitText("#problems", "ESYNTAX");
        await("a mark in the gutter", () -> stage.getScene().lookup(".gutter .icon-error") != null);
        awaitText("#registers", "ctrl");

        eraseText(4);
        awaitText("#status", "No problems");

        click("#run");
        awaitText("#signals", "low");
        clickOn(awaitText("#registers", "ctrl"));
        awaitText("#fields", "irq_enable");
        awaitText("#target", "regs.ctrl");
        click("#value");
        write("0b101");
        click("#write");
        awaitText("#events", "expiry.event()");
        awaitText("#events", "1000");

        click("#step");
        awaitText("#signals", "high");
        awaitText("#clock", "1 µs · 1,000 cycles");

        click("#back");
        awaitText("#signals", "low");
        click("#stop");
        awaitText("#clock", "Not running");
    }

    @Test
    void theKeyboardAloneLeadsFromTheMapToTheSourceAndSavesIt() throws Exception {
        push(KeyCode.CONTROL, KeyCode.DIGIT4).type(KeyCode.DOWN, KeyCode.DOWN, KeyCode.ENTER);
        await("the keyboard in the editor", () -> stage.getScene().getFocusOwner() instanceof CodeArea);
        type(KeyCode.X);
        awaitText("#device-tree", "xreload");

        push(KeyCode.CONTROL, KeyCode.S);

        Path file = Examples.countdown(home);
        await("the saved file", () -> Files.readString(file).contains("register xreload @"));
    }

    @Test
    void aFieldIsSelectedEverywhereUntilItsRegisterIs() throws Exception {
        TableView<?> fields = lookup("#fields").queryTableView();
        clickOn(awaitText("#registers", "ctrl"));

        clickOn(awaitText("#bit-diagram", "periodic"));
        awaitText("#device-tree", "periodic");
        await("the field's row", () -> fields.getSelectionModel().getSelectedIndex() == 1);

        clickOn(awaitText("#registers", "ctrl"));
        await("no selected field", () -> fields.getSelectionModel().isEmpty());
    }

    @Test
    void theGeneratedCAppearsWhenItsTabIsChosen() throws Exception {
        click("#generated-c-tab");

        await(
                "the C",
                () -> stage.getScene().lookup("#generated-c .code-area") instanceof CodeArea area
                        && area.getText().contains("device countdown"));
    }

    @Test
    void noTwoActionsShareAShortcut() {
        assertThat(Stream.of(Action.values()).map(Action::shortcut)).doesNotHaveDuplicates();
    }

    private void click(String selector) throws Exception {
        clickOn(awaitNode(
                selector + " to be usable",
                () -> Optional.ofNullable(stage.getScene().lookup(selector))
                        .filter(node -> !node.isDisabled() && isShown(node))));
    }

    private Node awaitText(String selector, String text) throws Exception {
        return awaitNode(
                "'" + text + "' in " + selector,
                () -> stage.getScene().getRoot().lookupAll(selector + " .text").stream()
                        .filter(node -> node instanceof Text shown && text.equals(shown.getText()) && isShown(node))
                        .findFirst());
    }

    private Node awaitNode(String what, Callable<Optional<Node>> find) throws Exception {
        AtomicReference<Node> found = new AtomicReference<>();
        await(what, () -> {
            find.call().ifPresent(found::set);
            return found.get() != null;
        });
        return found.get();
    }

    private void await(String what, Callable<Boolean> condition) throws Exception {
        Callable<Boolean> laidOut = () -> {
            stage.getScene().getRoot().applyCss();
            stage.getScene().getRoot().layout();
            return condition.call();
        };
        try {
            WaitForAsyncUtils.waitFor(
                    3,
                    TimeUnit.MINUTES,
                    () -> WaitForAsyncUtils.asyncFx(laidOut).get());
        } catch (TimeoutException e) {
            throw new AssertionError("waited in vain for " + what, e);
        }
    }

    private static boolean isShown(Node node) {
        return node == null || (node.isVisible() && isShown(node.getParent()));
    }
}
