package dev.dmlw.visualizer.session;

import dev.dmlw.compiler.analysis.Snapshot;
import java.util.List;
import java.util.Optional;

/**
 * How a session stands.
 *
 * @param served how many orders it has taken up
 * @param sources what the running devices were built from
 * @param notice what the last order has to tell
 */
public record Report(
        Phase phase,
        long served,
        Picture picture,
        boolean canGoBack,
        List<Snapshot> sources,
        Optional<Notice> notice) {}
