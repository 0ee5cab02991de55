package dev.dmlw.compiler.port;

import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFinder;
import dev.dmlw.compiler.syntax.FileParser;
import dev.dmlw.compiler.syntax.Member;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the templates of our DML 1.4 library declare, read from the library itself. */
final class NewLibrary {
    private final Map<String, Member.Template> templates = new HashMap<>();
    private final Set<String> builtIn;

    NewLibrary(SourceFinder finder) {
        Set<String> seen = new HashSet<>();
        read("dml-builtins.dml", finder, seen);
        builtIn = Set.copyOf(templates.keySet());
        read("utility.dml", finder, seen);
    }

    private void read(String name, SourceFinder finder, Set<String> seen) {
        if (name.startsWith("simics/") || !seen.add(name)) {
            return;
        }
        try {
            for (Member member : FileParser.parse(finder.library(name)).members()) {
                if (member instanceof Member.Import line) {
                    read(line.path(), finder, seen);
                } else if (member instanceof Member.Template template) {
                    templates.put(template.name().text(), template);
                }
            }
        } catch (SourceException e) {
            throw new IllegalStateException("the standard library is missing", e);
        }
    }

    boolean has(String template) {
        return templates.containsKey(template);
    }

    boolean isInUtility(String template) {
        return has(template) && !builtIn.contains(template);
    }

    /** A template and those that it instantiates, outermost first. */
    Stream<String> closure(String template) {
        return Stream.concat(
                Stream.of(template),
                body(template)
                        .flatMap(member -> member instanceof Member.Is is ? is.templates().stream() : Stream.empty())
                        .flatMap(name -> closure(name.text())));
    }

    private Stream<Member> body(String template) {
        return Optional.ofNullable(templates.get(template)).stream().flatMap(found -> found.body().stream());
    }

    Set<String> membersOf(String template) {
        return closure(template)
                .flatMap(this::body)
                .flatMap(member -> member instanceof Member.Named named
                        ? Stream.of(named.name().text())
                        : Stream.empty())
                .collect(Collectors.toSet());
    }

    /** The template to instantiate in order to override a default that {@code template} brings, if it brings one. */
    Optional<String> toOverride(String template, String member) {
        return closure(template)
                .filter(inner -> body(inner).anyMatch(it -> isDefault(it, member)))
                .findFirst()
                .map(inner -> inner.startsWith("_") ? template : inner);
    }

    private static boolean isDefault(Member member, String name) {
        return switch (member) {
            case Member.Parameter it -> it.name().text().equals(name) && it.binding() == Member.Binding.DEFAULT;
            case Member.Method it -> it.name().text().equals(name) && it.is(Member.Qualifier.DEFAULT);
            default -> false;
        };
    }
}
