package dev.dmlw.sim.scenario;

import dev.dmlw.sim.SimulationException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over one scenario line. Blanks between tokens and a trailing comment are skipped. */
final class LineScanner {
    private static final Pattern BLANKS = Pattern.compile("[\\s\\h]*+(?s:#.*)?");
    private static final Pattern WORD = Pattern.compile("[^\\s\\h#]+");

    private final String line;
    private int position;

    LineScanner(String line) {
        this.line = line;
    }

    boolean atEnd() {
        match(BLANKS);
        return position == line.length();
    }

    /** Consumes the next token if the pattern matches there. */
    Optional<String> accept(Pattern token) {
        return atEnd() ? Optional.empty() : match(token);
    }

    boolean accept(String symbol) {
        boolean found = !atEnd() && line.startsWith(symbol, position);
        if (found) {
            position += symbol.length();
        }
        return found;
    }

    String require(Pattern token, String what) throws SimulationException {
        return accept(token).orElseThrow(() -> expected(what));
    }

    void require(String symbol, String what) throws SimulationException {
        if (!accept(symbol)) {
            throw expected(what);
        }
    }

    /** Everything up to the next blank or comment. */
    String word(String what) throws SimulationException {
        return require(WORD, what);
    }

    SimulationException expected(String what) {
        return error("expected " + what + ", but "
                + accept(WORD).map(word -> "found " + quote(word)).orElse("the line ends"));
    }

    static String quote(String word) {
        return "'" + (word.length() > 60 ? word.substring(0, 60) + "..." : word) + "'";
    }

    static SimulationException error(String message) {
        return new SimulationException(SimulationException.Kind.BAD_INPUT, message);
    }

    private Optional<String> match(Pattern token) {
        Matcher matcher = token.matcher(line).region(position, line.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        position = matcher.end();
        return Optional.of(matcher.group());
    }
}
