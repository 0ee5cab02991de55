package dev.dmlw.compiler.remedies;

import static java.util.Objects.requireNonNull;

import dev.dmlw.compiler.assist.Declarations;
import dev.dmlw.compiler.edits.Change;
import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.compiler.model.Definition;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.model.Template;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.ranks.Phrases;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each object a definition of its own, which takes one contender's value, or calls one or all of them. */
final class Overriding {
    private final Site site;
    private final Conflict.Clash clash;
    private final List<Remedy> proposals = new ArrayList<>();

    private Overriding(Site site, Conflict.Clash clash) {
        this.site = site;
        this.clash = clash;
    }

    static List<Remedy> propose(Site site, Conflict.Clash clash) {
        Overriding overriding = new Overriding(site, clash);
        if (!clash.objects().isEmpty() && clash.contenders().stream().noneMatch(Definition::isAbstract)) {
            if (clash.contenders().getFirst().member() instanceof Member.Method method) {
                overriding.proposeCalls(method);
            } else {
                overriding.proposeValues();
            }
        }
        return overriding.proposals;
    }

    private void proposeValues() {
        for (Definition chosen : clash.contenders()) {
            String shown = clash.objects().size() == 1 ? ", " + Notation.oneLine(value(chosen)) : "";
            add("with the value of " + Phrases.name(chosen.rank()) + shown, contenders -> {
                Definition own = contenders.stream()
                        .filter(it -> it.rank().equals(chosen.rank()))
                        .findFirst()
                        .orElseThrow();
                return "param " + clash.member() + " = " + value(own) + ";";
            });
        }
    }

    private String value(Definition parameter) {
        Span value =
                requireNonNull(((Member.Parameter) parameter.member()).value()).span();
        return site.index()
                .extentsAt(value)
                .of(parameter.member())
                .flatMap(whole -> Tokenizer.tokens(whole.text()).stream()
                        .filter(token -> Set.of("=", ":=", "default")
                                .contains(whole.text().substring(token.start(), token.end())))
                        .findFirst()
                        .map(token -> whole.text()
                                .substring(token.end(), whole.text().length() - 1)
                                .strip()))
                .orElseGet(value::text);
    }

    private void proposeCalls(Member.Method method) {
        List<Template> templates = Site.templatesOf(clash.contenders());
        clash.contenders().stream()
                .flatMap(it -> Stream.ofNullable(it.block().template()))
                .forEach(only -> addCalls(method, List.of(only)));
        if (!templates.isEmpty()) {
            Site.orders(templates).forEach(order -> addCalls(method, order));
        }
    }

    /** The last call's result is the method's. */
    private void addCalls(Member.Method method, List<Template> order) {
        List<String> statements = order.stream()
                .map(template -> template.equals(order.getLast())
                        ? Declarations.passingOn(method, Site.qualified(template, clash.member()))
                        : Declarations.call(method, Site.qualified(template, clash.member())) + ";")
                .toList();
        String callees =
                order.stream().map(template -> "'" + template.name() + "'").collect(Collectors.joining(", then "));
        add(
                "to call " + (order.size() == 1 ? "only " : "") + callees,
                unused -> Site.method(Declarations.head(method), false, statements));
    }

    private void add(String how, Function<List<Definition>, String> member) {
        String title = "Override '%s' in %s %s".formatted(clash.member(), Site.objectsOf(clash), how);
        Change defaults = Defaults.marking(site, clash.cases().stream().flatMap(it -> it.contenders().stream()));
        for (String extension : List.of("", "in ")) {
            List<Change> changes = clash.cases().stream()
                    .flatMap(it -> it
                            .object()
                            .map(object -> placing(object, it.contenders(), member.apply(it.contenders()), extension))
                            .stream())
                    .toList();
            proposals.add(new Remedy(title, Change.all(changes).and(defaults)));
        }
    }

    /** In a declaration of the object that outranks the contenders, or else in a new one in the main file, which outranks everything. */
    private Change placing(ObjectNode object, List<Definition> contenders, String member, String extension) {
        Optional<Definition> above = object.declarations().stream()
                .filter(declaration -> !declaration.span().file().isLibrary()
                        && contenders.stream().allMatch(declaration::outranks))
                .findFirst();
        if (above.isPresent()) {
            return site.edits(above.get().span()).addLast(above.get().member(), member);
        }
        String text = member;
        for (ObjectNode node = object; node.parent() != null; node = node.parent()) {
            String dimensions = node.ownDimensions().stream()
                    .map(it -> "[" + it.index() + " < ...]")
                    .collect(Collectors.joining());
            text = extension + node.kind().keyword() + " " + node.identifier() + dimensions + " {\n" + text.indent(4)
                    + "}";
        }
        return site.main().append(text);
    }
}
