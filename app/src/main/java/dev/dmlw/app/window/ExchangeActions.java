package dev.dmlw.app.window;

import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import dev.dmlw.app.workspace.Choice;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.compiler.interchange.MapFormat;
import dev.dmlw.compiler.interchange.SvgDiagram;
import dev.dmlw.compiler.ranks.Account;
import dev.dmlw.compiler.ranks.Dot;
import dev.dmlw.visualizer.drawing.GraphSvg;
import dev.dmlw.visualizer.ranks.RankState;
import dev.dmlw.visualizer.registers.MapState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Exporting the register map and the rank graph. */
record ExchangeActions(Workspace workspace, Dialogs dialogs) {
    void define(ActionRegistry actions) {
        actions.define(
                Action.EXPORT_RANKS,
                workspace.ranks().state().map(state -> state.account().isPresent()),
                () -> dialogs.offer("Export the rank graph as", graphChoices()));
        actions.define(
                Action.EXPORT_MAP,
                workspace.analysis().browsable().map(Optional::isPresent),
                () -> dialogs.offer("Export the register map as", choices()));
    }

    private List<Choice> graphChoices() {
        RankState state = workspace.ranks().state().getValue();
        String name = state.account().flatMap(Account::object).isPresent() ? state.title() : "ranks";
        return List.of(
                new Choice(
                        "A picture",
                        ".svg",
                        () -> ask(name + ".svg")
                                .ifPresent(file -> workspace
                                        .map()
                                        .export(file, () -> GraphSvg.of(state.title(), state.drawing())))),
                new Choice(
                        "Graphviz source",
                        ".dot",
                        () -> ask(name + ".dot")
                                .ifPresent(file ->
                                        workspace.map().export(file, () -> Dot.of(state.title(), state.graph())))));
    }

    private List<Choice> choices() {
        List<Choice> choices = new ArrayList<>();
        String device =
                workspace.analysis().browsable().get().orElseThrow().map().device();
        for (MapFormat format : MapFormat.values()) {
            choices.add(new Choice(
                    format.title(),
                    format.suffix(),
                    () -> ask(device + format.suffix())
                            .ifPresent(file -> workspace.map().export(format, file))));
        }
        MapState state = workspace.registers().state().get();
        state.register()
                .ifPresent(register -> choices.add(new Choice(
                        "The diagram of " + register.name(),
                        ".svg",
                        () -> ask(register.name() + ".svg")
                                .ifPresent(file -> workspace
                                        .map()
                                        .export(
                                                file,
                                                () -> SvgDiagram.of(List.of(
                                                        Map.entry(state.bank().orElseThrow(), register))))))));
        return choices;
    }

    private Optional<Path> ask(String name) {
        return dialogs.chooseNewFile(
                "Export", workspace.folder().path().orElseThrow().resolve(name));
    }
}
