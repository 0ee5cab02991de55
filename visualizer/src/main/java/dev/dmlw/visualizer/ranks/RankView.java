package dev.dmlw.visualizer.ranks;

import atlantafx.base.theme.Styles;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.ranks.Account;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.ranks.RankGraph;
import dev.dmlw.compiler.ranks.Topic;
import dev.dmlw.compiler.remedies.Remedy;
import dev.dmlw.icons.EmptyState;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Pages;
import dev.dmlw.icons.Theme;
import dev.dmlw.icons.Widgets;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;

/** Why a definition wins: the graph, the outcome in a sentence, and below them the definitions, fixes and conflicts. */
public final class RankView extends StackPane {
    private final RankHost host;
    private final GraphCanvas canvas;
    private final DefinitionsPage definitions;
    private final Label object = Widgets.label("", "mono");
    private final ComboBox<String> member = new ComboBox<>();
    private final Label sentence = Widgets.label("", "sentence");
    private final Label folded = Widgets.label("", "muted", "folded");
    private final ListView<Conflict> conflicts = new ListView<>();
    private final TextField search = Widgets.field("rank-search", "Find a rank", "Find", 110);
    private final ToggleButton definitionsTab;
    private final ToggleButton fixesTab;
    private final ToggleButton conflictsTab;
    private boolean syncing;

    public RankView(RankHost host, ObservableValue<String> advice) {
        this.host = host;
        this.canvas = new GraphCanvas(host);
        this.definitions = new DefinitionsPage(host);
        getStyleClass().add("ranks");
        getStylesheets().add(Theme.sheet(RankView.class, "ranks.css"));
        Pages pages = new Pages();
        definitionsTab = pages.add("definitions", "Definitions", definitions);
        fixesTab = pages.add("fixes", "Fixes", fixes());
        conflictsTab = pages.add("conflicts", "Conflicts", conflictList());
        fixesTab.textProperty().bind(Bindings.size(host.remedies()).map(count -> counted("Fixes", count.intValue())));
        sentence.setId("rank-sentence");
        sentence.setWrapText(true);
        sentence.setMinHeight(USE_PREF_SIZE);
        sentence.setMaxWidth(Double.MAX_VALUE);
        SplitPane split =
                new SplitPane(new BorderPane(canvas, null, null, viewTools(), null), Widgets.column(sentence, pages));
        split.setOrientation(Orientation.VERTICAL);
        split.setDividerPositions(0.62);
        getChildren()
                .add(Widgets.either(
                        host.state().map(state -> state.account().isPresent()),
                        Widgets.column(tools(), split),
                        new EmptyState(Icon.RANKS, advice)));
        host.state().subscribe(this::show);
    }

    @Override
    public void requestFocus() {
        canvas.requestFocus();
    }

    public void showFixes() {
        fixesTab.setSelected(true);
    }

    private static String counted(String title, int count) {
        return count == 0 ? title : title + " (" + count + ")";
    }

    private Node tools() {
        member.setId("rank-member");
        member.setAccessibleText("Parameter or method");
        member.setPrefWidth(170);
        member.valueProperty().subscribe((before, name) -> {
            if (!syncing && name != null) {
                host.state()
                        .getValue()
                        .account()
                        .flatMap(Account::object)
                        .ifPresent(node -> host.show(Topic.OfMember.of(node, name)));
            }
        });
        object.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        ComboBox<RankGraph.Scope> scope = Widgets.choice(
                "rank-scope", "How much to show", List.of(RankGraph.Scope.values()), RankView::title, host.scope());
        scope.setMinWidth(USE_PREF_SIZE);
        return Widgets.row(
                "control-bar",
                object,
                Widgets.shownWhile(object.textProperty().isNotEmpty(), member),
                Widgets.spacer(),
                scope);
    }

    private Node viewTools() {
        search.textProperty().subscribe((before, text) -> find(false));
        search.setOnAction(unused -> find(true));
        return Widgets.row(
                "graph-tools",
                folded,
                Widgets.spacer(),
                search,
                Widgets.iconButton("rank-zoom-out", Icon.ZOOM_OUT, "Zoom out (−)", () -> canvas.zoomBy(-1)),
                Widgets.iconButton("rank-zoom-in", Icon.ZOOM_IN, "Zoom in (+)", () -> canvas.zoomBy(1)),
                Widgets.iconButton("rank-fit", Icon.FIT, "Show the whole graph (0)", canvas::fit),
                Widgets.iconButton("rank-export", Icon.EXPORT, "Export as SVG or DOT", host::export));
    }

    private static String title(RankGraph.Scope scope) {
        return switch (scope) {
            case MEMBER -> "Focused";
            case OBJECT -> "Object";
            case DEVICE -> "Device";
        };
    }

    private void find(boolean next) {
        search.pseudoClassStateChanged(Styles.STATE_DANGER, !canvas.find(search.getText(), next));
    }

    private Node fixes() {
        ListView<Remedy> list = new ListView<>(host.remedies());
        list.setId("rank-fixes");
        list.setAccessibleText("Fixes; Enter shows what one would do");
        list.setFixedCellSize(24);
        list.setCellFactory(
                unused -> Widgets.cell(remedy -> new Label(remedy.fix().title(), Icon.HINT.node())));
        list.setPlaceholder(new EmptyState(
                Icon.HINT,
                Bindings.createStringBinding(
                        () -> host.seekingRemedies().getValue()
                                ? "Trying fixes…"
                                : host.state().getValue().conflict().isPresent()
                                        ? "Every fix that was tried leaves an error or would edit the library. Change one of the definitions yourself."
                                        : "There is no conflict to fix here.",
                        host.seekingRemedies(),
                        host.state())));
        Runnable propose = () ->
                Optional.ofNullable(list.getSelectionModel().getSelectedItem()).ifPresent(host::propose);
        Widgets.onClick(list, 1, propose);
        list.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER) {
                propose.run();
            }
        });
        return list;
    }

    private Node conflictList() {
        conflicts.setId("rank-conflicts");
        conflicts.setAccessibleText("Conflicts of the device");
        conflicts.setFixedCellSize(24);
        conflicts.setPlaceholder(new EmptyState(Icon.PASSED, "The device has no conflicts."));
        conflicts.setCellFactory(unused -> Widgets.cell(conflict -> Widgets.row(
                "conflict", new Label(conflict.title(), Icon.ERROR.node()), Widgets.label(extent(conflict), "muted"))));
        Widgets.onPick(
                conflicts,
                conflicts.getSelectionModel(),
                () -> syncing,
                row -> host.show(
                        new Topic.OfConflict(conflicts.getItems().get(row).title())));
        return conflicts;
    }

    private static String extent(Conflict conflict) {
        List<ObjectNode> objects = conflict instanceof Conflict.Clash clash ? clash.objects() : List.of();
        return switch (objects.size()) {
            case 0 -> conflict.place().place();
            case 1 -> objects.getFirst().path();
            default -> Widgets.count(objects.size(), "object");
        };
    }

    private void show(RankState state) {
        syncing = true;
        object.setText(
                state.account().flatMap(Account::object).map(ObjectNode::path).orElse(""));
        if (!member.getItems().equals(state.members())) {
            member.getItems().setAll(state.members());
        }
        member.setValue(state.account().map(Account::member).orElse(""));
        conflicts.getItems().setAll(state.conflicts());
        state.conflict().ifPresent(conflicts.getSelectionModel()::select);
        syncing = false;
        sentence.setText(state.account().map(Account::sentence).orElse(""));
        sentence.setGraphic((state.conflict().isPresent() ? Icon.ERROR : Icon.INFO).node());
        folded.setText(
                state.graph().folded() == 0 ? "" : Widgets.count(state.graph().folded(), "rank") + " folded");
        conflictsTab.setText(counted("Conflicts", state.conflicts().size()));
        if (state.conflict().isEmpty() && fixesTab.isSelected()) {
            definitionsTab.setSelected(true);
        }
        definitions.show(state.account());
        canvas.show(state);
        find(false);
    }
}
