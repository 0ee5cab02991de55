package dev.dmlw.compiler.source;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Everything besides the source that decides the compiler's result.
 *
 * @param includePaths where imports are searched, before the device file's folder
 * @param definitions top-level parameters by name, each a literal as DML spells it
 * @param enabledWarnings tags of warnings that are off by default and wanted
 * @param disabledWarnings tags of warnings to leave out
 * @param hookArrays whether the experimental arrays of hooks are accepted
 */
public record Options(
        List<Path> includePaths,
        Map<String, String> definitions,
        int apiVersion,
        Set<BreakingChange> breakingChanges,
        Set<String> enabledWarnings,
        Set<String> disabledWarnings,
        boolean warningsAreErrors,
        boolean lineDirectives,
        boolean hookArrays) {
    public static final Options DEFAULT =
            new Options(List.of(), Map.of(), 7, Set.of(), Set.of(), Set.of(), false, true, false);

    public Options {
        includePaths = List.copyOf(includePaths);
        definitions = Collections.unmodifiableMap(new TreeMap<>(definitions));
        breakingChanges = Set.copyOf(breakingChanges);
        enabledWarnings = Set.copyOf(enabledWarnings);
        disabledWarnings = Set.copyOf(disabledWarnings);
    }

    /** Whether the change is in force, by request or through the API version. */
    public boolean has(BreakingChange change) {
        return change.isStandardIn(apiVersion) || breakingChanges.contains(change);
    }
}
