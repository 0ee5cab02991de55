package dev.dmlw.sim.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Waveforms as a value change dump (IEEE 1364), which viewers such as GTKWave read. */
public final class Vcd {
    private static final int CODES = '~' - '!' + 1;

    private record Change(long picoseconds, String text) {}

    private Vcd() {}

    /** A value is unknown before its first change. */
    public static String of(Recording recording) {
        StringBuilder out =
                new StringBuilder("$version DML Workbench $end\n$timescale 1 ps $end\n$scope module top $end\n");
        StringBuilder unknown = new StringBuilder();
        List<Change> changes = new ArrayList<>();
        for (int number = 0; number < recording.waves().size(); number++) {
            Wave wave = recording.waves().get(number);
            String code = code(number);
            declare(out, wave, code);
            unknown.append(value(wave, "x", code));
            for (int i = 0; i < wave.size(); i++) {
                changes.add(new Change(wave.timeOf(i), value(wave, Long.toBinaryString(wave.valueOf(i)), code)));
            }
        }
        changes.sort(Comparator.comparingLong(Change::picoseconds));
        long time =
                changes.isEmpty() ? recording.picoseconds() : changes.getFirst().picoseconds();
        out.append("$upscope $end\n$enddefinitions $end\n#" + time + "\n$dumpvars\n")
                .append(unknown)
                .append("$end\n");
        for (Change change : changes) {
            if (change.picoseconds() > time) {
                time = change.picoseconds();
                out.append('#').append(time).append('\n');
            }
            out.append(change.text());
        }
        return out.append(recording.picoseconds() > time ? "#" + recording.picoseconds() + "\n" : "")
                .toString();
    }

    /** Each step of a name is a scope. Brackets would read as a choice of bits. */
    private static void declare(StringBuilder out, Wave wave, String code) {
        List<String> steps = Pattern.compile("\\.")
                .splitAsStream(wave.name())
                .map(step -> step.replace("]", "").replaceAll("\\W", "_"))
                .toList();
        steps.subList(0, steps.size() - 1).forEach(scope -> out.append("$scope module " + scope + " $end\n"));
        out.append("$var wire " + wave.bits() + " " + code + " " + steps.getLast() + " $end\n");
        out.append("$upscope $end\n".repeat(steps.size() - 1));
    }

    private static String value(Wave wave, String digits, String code) {
        return (wave.bits() == 1 ? digits : "b" + digits + " ") + code + "\n";
    }

    private static String code(int number) {
        return (char) ('!' + number % CODES) + (number < CODES ? "" : code(number / CODES - 1));
    }
}
