package dev.dmlw.sim.suite;

import dev.dmlw.sim.RunListener;

/** The end of what a model has said. A flood of messages does not grow it without bound. */
final class RecentOutput implements RunListener {
    private static final int KEPT_CHARACTERS = 1 << 16;

    private final StringBuilder text = new StringBuilder();
    private boolean shortened;

    @Override
    public synchronized void standardOutput(String more) {
        text.append(more);
        if (text.length() > 2 * KEPT_CHARACTERS) {
            text.delete(0, text.length() - KEPT_CHARACTERS);
            shortened = true;
        }
    }

    @Override
    public void standardError(String more) {
        standardOutput(more);
    }

    synchronized String text() {
        return (shortened ? "(earlier output is left out)\n" : "") + text;
    }
}
