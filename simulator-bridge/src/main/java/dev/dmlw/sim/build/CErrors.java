package dev.dmlw.sim.build;

import dev.dmlw.sim.Finding;
import dev.dmlw.sim.Place;
import dev.dmlw.sim.SimulationException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the errors out of what gcc, clang and the linker print. */
final class CErrors {
    private static final Pattern INCLUDER = Pattern.compile("(?:In file included| +) from (.+\\.dml):(\\d{1,9})[:,].*");
    private static final Pattern ERROR = Pattern.compile("(.+?):(\\d{1,9}):(?:\\d+:)? (?:fatal )?error: (.*)");
    private static final Pattern UNDEFINED =
            Pattern.compile("(?:\\S*ld(?:\\.\\w+)?: )?(.+?):(\\d{1,9}):\\S* undefined reference to [`'](\\w+)'");
    private static final Pattern UNDECLARED =
            Pattern.compile("(?:implicit declaration of|call to undeclared) function '(\\w+)'.*");

    private CErrors() {}

    static SimulationException failure(String output) {
        List<Finding> findings = findings(output);
        String headline = findings.isEmpty()
                ? "check its header and footer blocks, and that C defines every extern it uses"
                : findings.getFirst().message();
        return new SimulationException("the C compiler rejects the device: " + headline + "\n" + output, findings);
    }

    private static List<Finding> findings(String output) {
        Set<Finding> findings = new LinkedHashSet<>();
        Place includer = null;
        for (String line : output.lines().toList()) {
            Matcher inclusion = INCLUDER.matcher(line);
            Matcher error = ERROR.matcher(line);
            Matcher undefined = UNDEFINED.matcher(line);
            if (inclusion.matches()) {
                includer = place(inclusion);
            } else if (undefined.matches()) {
                findings.add(new Finding(place(undefined), unimplemented(undefined.group(3))));
            } else if (error.matches()) {
                Matcher undeclared = UNDECLARED.matcher(error.group(3));
                String message = undeclared.matches() ? unimplemented(undeclared.group(1)) : error.group(3);
                findings.add(
                        includer == null || error.group(1).endsWith(".dml")
                                ? new Finding(place(error), message)
                                : new Finding(includer, place(error) + ": " + message));
            }
        }
        return List.copyOf(findings);
    }

    private static String unimplemented(String name) {
        return "'" + name + "' is declared, but neither the host nor the device's own C code implements it";
    }

    private static Place place(Matcher found) {
        return new Place(found.group(1), Integer.parseInt(found.group(2)));
    }
}
