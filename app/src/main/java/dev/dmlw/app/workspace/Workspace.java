package dev.dmlw.app.workspace;

import static java.util.Objects.requireNonNull;

import dev.dmlw.app.system.Drafts;
import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.files.AtomicWriter;
import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.work.Threads;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.build.ModelBuilder;
import dev.dmlw.sim.suite.Workshop;
import dev.dmlw.visualizer.registers.MapState;
import dev.dmlw.visualizer.registers.RegisterMapModel;
import dev.dmlw.visualizer.session.Phase;
import dev.dmlw.visualizer.session.Picture;
import dev.dmlw.visualizer.simulation.SimulationModel;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanBinding;

/** Everything that the window shows, wired together. Only the runner and the tests execute a project's code. */
public final class Workspace implements AutoCloseable {

    private final OpenDocuments documents;
    private final ProjectFolder folder;
    private final LiveAnalysis analysis;
    private final DeviceContext context;
    private final Navigation navigation;
    private final RegisterMapModel registers;
    private final GeneratedCode generatedCode;
    private final SimulationModel simulation;
    private final Runner runner;
    private final TestsModel tests;

    private final Insights insights;
    private final Editing editing;
    private final SearchModel search;
    private final ProjectFile projectFile;
    private final Changes changes;
    private final DraftKeeper drafts;
    private final MapServices map;
    private final RankModel ranks;
    private final TutorialModel tutorial;
    private final Dmlc dmlc;
    private final Analyzer analyzer = new Analyzer();
    private final Supplier<ModelBuilder> builders;

    public Workspace(
            Threads threads, Prompts prompts, AtomicWriter writer, Supplier<ModelBuilder> builders, Drafts draftStore) {
        this.builders = builders;
        analysis = new LiveAnalysis(analyzer, this::openTexts, threads);
        documents = new OpenDocuments(prompts, writer, this::textChanged);
        drafts = new DraftKeeper(draftStore, documents, prompts, threads);
        insights = new Insights(analyzer, documents, analysis, threads);
        folder = new ProjectFolder(analyzer, documents::texts, threads);
        context = new DeviceContext(analyzer, folder, documents, analysis, threads);
        navigation = new Navigation(documents, analysis);
        registers = new RegisterMapModel(navigation::select);
        generatedCode = new GeneratedCode(analysis, threads);
        Supplier<Workshop> workshops = () -> workshops().apply(Map.of());
        simulation = new SimulationModel(workshops, threads.ui());
        runner = new Runner(this, simulation, prompts, writer);
        tests = new TestsModel(folder, workshops, threads);

        editing = new Editing(this, prompts, threads);
        search = new SearchModel(this, threads);
        map = new MapServices(this, prompts, writer, threads);
        ranks = new RankModel(this, prompts, threads);
        tutorial = new TutorialModel(this, prompts, threads);
        dmlc = new Dmlc(this, prompts, threads);
        projectFile = new ProjectFile(this, prompts, writer);
        changes = new Changes(documents, navigation, projectFile, prompts);

        documents.active().subscribe((before, now) -> context.followActiveFile());
        analysis.browsable()
                .subscribe(() -> registers.show(
                        analysis.browsable().get().map(Analysis::map).orElseGet(() -> new RegisterMap("", List.of()))));
        navigation.selectedPath().subscribe(registers::follow);
        registers.state().map(MapState::targetName).subscribe(this::aimAtSelection);
        simulation.picture().subscribe(picture -> {
            simulation
                    .watch()
                    .register()
                    .set(inSimulation(registers.state().get().registerName()));
            registers
                    .calculator()
                    .live()
                    .set(picture.register()
                            .flatMap(value -> value instanceof Value.Int(BigInteger bits)
                                    ? Optional.of(bits.longValue())
                                    : Optional.empty()));
        });
        simulation.picture().map(Picture::wiring).subscribe((before, now) -> {
            if (!now.memories().equals(before.memories())
                    && simulation
                            .watch()
                            .target()
                            .get()
                            .endsWith(registers.state().get().targetName())) {
                aimAtSelection(registers.state().get().targetName());
            }
        });
    }

    /** Opens a folder, or a file. A file outside the open folder brings its own folder along. */
    public void open(Path given) {
        Path path = given.toAbsolutePath().normalize();
        if (Files.isDirectory(path)) {
            openFolder(path);
            return;
        }
        if (folder.path().filter(path::startsWith).isEmpty() && Files.isRegularFile(path)) {
            openFolder(requireNonNull(path.getParent()));
        }
        documents.open(path);
    }

    /** Gives a file a tab, and stays in the folder wherever the file lies. */
    public void openInProject(Path file) {
        documents.open(file);
    }

    /** Workshops for the text that the editor has now, with some other texts laid over it. */
    Function<Map<Path, String>, Workshop> workshops() {
        Map<Path, String> open = openTexts();
        ModelBuilder builder = builders.get();
        return other -> {
            Map<Path, String> texts = new HashMap<>(open);
            texts.putAll(other);
            return new OpenTextWorkshop(analyzer, builder, texts);
        };
    }

    /** Brings back the unsaved text of a program that was killed, and returns the files that have some. */
    public List<Path> recoverDrafts() {
        List<Path> files = drafts.recover();
        if (!files.isEmpty() && folder.path().isEmpty()) {
            openFolder(files.getLast().resolveSibling(""));
        }
        return files;
    }

    /** Asks about all unsaved text, and returns whether the program may end. */
    public boolean mayQuit() {
        boolean may = documents.mayQuit();
        if (may) {
            drafts.dropAll();
        }
        return may;
    }

    private void textChanged() {
        analysis.textChanged();
        insights.textChanged();
        drafts.textChanged();
    }

    /** Catches up with what other programs did to the files. */
    public void refresh() {
        documents.followDisk();
        analysis.refresh();
        folder.path()
                .ifPresent(path -> folder.open(path, () -> {
                    if (!context.hasDevice()) {
                        afterScan();
                    }
                }));
    }

    public List<Activity> activities() {
        BooleanBinding building = simulation.phase().isEqualTo(Phase.BUILDING);
        Stream<Activity> others = Stream.of(
                new Activity("Building the device", building, simulation::stop),
                new Activity("Simulating", simulation.busy().and(building.not()), simulation::stop),
                tests.activity(),
                tutorial.activity(),
                dmlc.activity(),
                editing.activity(),
                search.activity(),
                analysis.activity(),
                generatedCode.activity(),
                context.activity(),
                folder.activity());
        return Stream.concat(others, ranks.activities().stream()).toList();
    }

    @Override
    public void close() {
        activities().forEach(activity -> activity.cancel().run());
        simulation.close();
    }

    private void aimAtSelection(String selected) {
        simulation.watch().target().set(inSimulation(selected));
        simulation.watch().register().set(inSimulation(registers.state().get().registerName()));
    }

    /** What the running system calls a part of the chosen device. */
    String inSimulation(String name) {
        String device =
                analysis.browsable().get().map(known -> known.map().device()).orElse("");
        return simulation.picture().get().wiring().nameOf(device, name);
    }

    private Map<Path, String> openTexts() {
        return documents.texts();
    }

    private void openFolder(Path path) {
        if (!folder.path().equals(Optional.of(path))) {
            simulation.stop();
            tests.cancel();
            documents.closeSaved();
            analysis.choose(Optional.empty());
        }
        folder.open(path, this::afterScan);
    }

    private void afterScan() {
        Optional<Path> front = documents
                .active()
                .get()
                .flatMap(Document::path)
                .filter(file -> FileNode.isDml(file)
                        && folder.path().filter(file::startsWith).isPresent());
        if (front.isPresent()) {
            context.followActiveFile();
        } else if (!folder.devices().isEmpty() && analysis.device().get().isEmpty()) {
            Path first = folder.devices().getFirst();
            analysis.choose(Optional.of(first));
            if (documents.all().stream().allMatch(document -> document.dirty().get())) {
                documents.open(first);
            }
        }
    }

    public TutorialModel tutorial() {
        return tutorial;
    }

    public Dmlc dmlc() {
        return dmlc;
    }

    public RankModel ranks() {
        return ranks;
    }

    public MapServices map() {
        return map;
    }

    public Insights insights() {
        return insights;
    }

    public Editing editing() {
        return editing;
    }

    public SearchModel search() {
        return search;
    }

    public ProjectFile projectFile() {
        return projectFile;
    }

    public Changes changes() {
        return changes;
    }

    public OpenDocuments documents() {
        return documents;
    }

    public ProjectFolder folder() {
        return folder;
    }

    public LiveAnalysis analysis() {
        return analysis;
    }

    public DeviceContext context() {
        return context;
    }

    public Navigation navigation() {
        return navigation;
    }

    public RegisterMapModel registers() {
        return registers;
    }

    public GeneratedCode generatedCode() {
        return generatedCode;
    }

    public Runner runner() {
        return runner;
    }

    public TestsModel tests() {
        return tests;
    }

    public SimulationModel simulation() {
        return simulation;
    }
}
