package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.DiagnosticPrinter;
import dev.dmlw.compiler.diagnostics.Severity;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.BreakingChange;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.sim.build.ModelBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The reference compiler's options, which every command that reads a device takes. */
final class DeviceOptions {
    private static final Pattern DEFINITION = Pattern.compile("([A-Za-z_][A-Za-z0-9_]*)=(.+)", Pattern.DOTALL);

    @Option(names = "-I", paramLabel = "FOLDER", description = "Also search FOLDER for imports.")
    private List<Path> includePaths = new ArrayList<>();

    @Option(names = "-D", paramLabel = "NAME=LITERAL", description = "Define a top-level parameter.")
    private List<String> definitions = new ArrayList<>();

    @Option(names = "-T", description = "Accepted for dmlc's sake; tags are always shown.")
    boolean tags;

    @Option(names = "--warn", paramLabel = "TAG", description = "Turn on a warning.")
    private List<String> warn = new ArrayList<>();

    @Option(names = "--nowarn", paramLabel = "TAG", description = "Turn off a warning.")
    private List<String> nowarn = new ArrayList<>();

    @Option(names = "--werror", description = "Treat warnings as errors.")
    private boolean warningsAreErrors;

    @Option(names = "--noline", description = "Leave #line directives out of the C.")
    private boolean noLineDirectives;

    @Option(
            names = "--simics-api",
            paramLabel = "6|7",
            defaultValue = "7",
            description = "The API version (default: 7).")
    private int apiVersion;

    @Option(names = "--breaking-change", paramLabel = "NAME", split = ",", description = "Adopt a later API's change.")
    private List<String> breakingChanges = new ArrayList<>();

    @Option(
            names = "--no-compat",
            paramLabel = "NAME",
            split = ",",
            description = "The same, by the old behaviour's name.")
    private List<String> noCompat = new ArrayList<>();

    @Option(names = "--enable-features-for-internal-testing-dont-use-this", hidden = true)
    private boolean hookArrays;

    @Option(names = "--cc-flag", paramLabel = "FLAG", description = "Pass FLAG to the C compiler, where one is run.")
    private List<String> compilerFlags = new ArrayList<>();

    @Option(names = "--max-errors", paramLabel = "N", description = "Stop after N errors; 0 means no limit.")
    private int maxErrors;

    ModelBuilder modelBuilder() {
        return ModelBuilder.standard(compilerFlags);
    }

    /** The compiler's messages as they are printed, as far as {@code --max-errors} allows. */
    String messagesOf(Snapshot snapshot) {
        StringBuilder text = new StringBuilder();
        long total = snapshot.diagnostics().stream().filter(Diagnostic::isError).count();
        int errors = 0;
        for (Diagnostic diagnostic : snapshot.diagnostics()) {
            text.append(DiagnosticPrinter.print(diagnostic));
            if (diagnostic.isError() && ++errors == maxErrors && errors < total) {
                return text + "dmlw: --max-errors hides " + (total - errors) + " of " + total + " errors\n";
            }
        }
        return text.toString();
    }

    Options resolve() throws BadInputException {
        if (maxErrors < 0) {
            throw new BadInputException("--max-errors cannot be negative");
        } else if (apiVersion != 6 && apiVersion != 7) {
            throw new BadInputException("--simics-api is 6 or 7, not " + apiVersion);
        }
        Set<BreakingChange> changes = changes("--breaking-change", breakingChanges, BreakingChange::flag);
        changes.addAll(changes("--no-compat", noCompat, BreakingChange::compatFlag));
        return new Options(
                includePaths,
                parameters(),
                apiVersion,
                changes,
                warnings("--warn", warn),
                warnings("--nowarn", nowarn),
                warningsAreErrors,
                !noLineDirectives,
                hookArrays);
    }

    private Map<String, String> parameters() throws BadInputException {
        Map<String, String> parameters = new HashMap<>();
        for (String definition : definitions) {
            Matcher parts = DEFINITION.matcher(definition);
            if (!parts.matches()) {
                throw new BadInputException("-D takes NAME=LITERAL, such as -D lanes=4, not '" + definition + "'");
            }
            parameters.put(parts.group(1), parts.group(2));
        }
        return parameters;
    }

    private static Set<String> warnings(String option, List<String> names) throws BadInputException {
        Set<String> warnings = new HashSet<>();
        for (String name : names) {
            Stream<Tag> known = Stream.of(Tag.values()).filter(tag -> tag.severity() == Severity.WARNING);
            warnings.add(
                    Tag.isWarning(name)
                            ? name
                            : choose(option, name, known.toList(), Tag::name).name());
        }
        return warnings;
    }

    private static Set<BreakingChange> changes(
            String option, List<String> names, Function<BreakingChange, String> spelling) throws BadInputException {
        Set<BreakingChange> changes = EnumSet.noneOf(BreakingChange.class);
        for (String name : names) {
            changes.add(choose(option, name, List.of(BreakingChange.values()), spelling));
        }
        return changes;
    }

    private static <T> T choose(String option, String name, List<T> choices, Function<T, String> spelling)
            throws BadInputException {
        for (T choice : choices) {
            if (spelling.apply(choice).equals(name)) {
                return choice;
            }
        }
        String known = choices.stream().map(spelling).collect(Collectors.joining(", "));
        throw new BadInputException(option + " does not know '" + name + "'; it takes " + known);
    }
}
