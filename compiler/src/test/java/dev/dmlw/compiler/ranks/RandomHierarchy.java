package dev.dmlw.compiler.ranks;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random templates, files and {@code in each} blocks that compete for the member {@code m} of the group {@code g}, and
 * the manual's rules applied to them as plainly as can be.
 */
public final class RandomHierarchy {
    /** A template, a file or an {@code in each} block. Its number is in its definition, which tells them apart. */
    private static final class Part {
        final int number;
        final List<Part> below = new ArrayList<>();
        final List<Part> instantiated = new ArrayList<>();
        final List<Part> targets = new ArrayList<>();
        boolean defines;
        boolean overridable;

        Part(int number) {
            this.number = number;
        }

        boolean outranks(Part other) {
            return below.stream().anyMatch(lower -> lower == other || lower.outranks(other));
        }
    }

    private final Random random;
    private final boolean ofMethods;
    private final List<Part> templates = new ArrayList<>();
    private final List<Part> files = new ArrayList<>();
    private final List<Part> rules = new ArrayList<>();
    private final List<StringBuilder> texts = new ArrayList<>();
    private int parts;

    public RandomHierarchy(long seed) {
        random = new Random(seed);
        ofMethods = random.nextBoolean();
        int fileCount = 1 + random.nextInt(3);
        IntStream.range(0, fileCount).forEach(i -> texts.add(new StringBuilder()));
        for (int i = 2 + random.nextInt(4); i > 0; i--) {
            Part template = part(0.75, some(templates, 0.25));
            texts.get(random.nextInt(fileCount))
                    .append("template t%d%s {\n%s}\n".formatted(template.number, is(template), definition(template)));
            templates.add(template);
        }
        IntStream.range(0, fileCount).forEach(i -> addFile(texts.get(i), i == fileCount - 1));
    }

    private void addFile(StringBuilder text, boolean main) {
        Part file = part(main ? 0.1 : 0.4, some(templates, 0.4));
        for (Part imported : main ? files : some(files, 0.4)) {
            file.below.add(imported);
            text.insert(0, "import \"f" + imported.number + ".dml\";\n");
        }
        while (random.nextDouble() < 0.35) {
            Part rule = part(0.6, some(templates, 0.15));
            rule.targets.add(templates.get(random.nextInt(templates.size())));
            rule.below.addAll(rule.targets);
            text.append("in each t%d {\n%s%s}\n"
                    .formatted(
                            rule.targets.getFirst().number,
                            rule.instantiated.isEmpty() ? "" : is(rule) + ";\n",
                            definition(rule)));
            file.below.add(rule);
            rules.add(rule);
        }
        text.append("group g%s {\n%s}\n".formatted(is(file), definition(file)));
        files.add(file);
    }

    private Part part(double chanceToDefine, List<Part> instantiated) {
        Part part = new Part(parts++);
        part.defines = random.nextDouble() < chanceToDefine;
        part.overridable = random.nextDouble() < 0.85;
        part.instantiated.addAll(instantiated);
        part.below.addAll(instantiated);
        return part;
    }

    private List<Part> some(List<Part> all, double chance) {
        return all.stream().filter(unused -> random.nextDouble() < chance).toList();
    }

    private static String is(Part part) {
        return part.instantiated.isEmpty()
                ? ""
                : part.instantiated.stream().map(it -> "t" + it.number).collect(Collectors.joining(", ", " is (", ")"));
    }

    private String definition(Part part) {
        if (!part.defines) {
            return "";
        }
        return ofMethods
                ? "    method m(int x)%s {\n        log info: \"%d\";\n    }\n"
                        .formatted(part.overridable ? " default" : "", part.number)
                : "    param m %s \"%d\";\n".formatted(part.overridable ? "default" : "=", part.number);
    }

    /** As {@code Devices} takes it. */
    public String text() {
        return texts.getLast()
                + IntStream.range(0, files.size() - 1)
                        .mapToObj(i -> "// ---- f" + files.get(i).number + ".dml\ndml 1.4;\n" + texts.get(i))
                        .collect(Collectors.joining());
    }

    private List<Part> definers() {
        Set<Part> present = new LinkedHashSet<>(files);
        boolean grew = true;
        while (grew) {
            grew = present.addAll(present.stream()
                            .flatMap(part -> part.instantiated.stream())
                            .toList())
                    || present.addAll(rules.stream()
                            .filter(rule -> present.containsAll(rule.targets))
                            .toList());
        }
        return present.stream().filter(part -> part.defines).toList();
    }

    /** The numbers of the definitions that no other outranks. */
    public List<Integer> highest() {
        return definers().stream()
                .filter(one -> definers().stream().noneMatch(other -> other.outranks(one)))
                .map(part -> part.number)
                .toList();
    }

    public boolean overridesFinal() {
        return definers().stream()
                .anyMatch(one -> !one.overridable && definers().stream().anyMatch(other -> other.outranks(one)));
    }
}
