package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One conversion: what is known of the old device, the changes so far, and the order of the steps. */
final class Work {
    final Originals originals;
    final NewLibrary library;
    final OldDevice device;
    final Resolver resolver;
    final Constants constants;
    final Widths widths;
    final Names names;
    final EventData eventData;
    final Signatures signatures;
    final Rewriter text = new Rewriter();
    final Braces braces = new Braces(text);
    final Additions additions;

    Work(Originals originals, NewLibrary library) {
        this.originals = originals;
        this.library = library;
        device = new OldDevice(originals.old(), originals.modern());
        resolver = new Resolver(device);
        constants = new Constants(device, resolver);
        widths = new Widths(resolver, constants);
        names = new Names(device, library);
        eventData = new EventData(device, resolver);
        signatures = new Signatures(device, resolver, eventData);
        additions = new Additions(device, names, library, text, braces);
    }

    /** The syntax first, from the inside out. Each later step sees the templates that the earlier ones added. */
    void run() {
        ExpressionPort expressions = new ExpressionPort(this);
        StatementPort statements = new StatementPort(this);
        MemberPort members = new MemberPort(this);
        for (Node file : device.files) {
            for (Node node : file.bottomUp()) {
                if (node.kind().isExpression()) {
                    expressions.port(node);
                } else if (node.kind().isStatement()) {
                    statements.port(node);
                } else {
                    members.port(node);
                }
            }
        }
        new Banks(this).port();
        new Registers(this).port();
        new Attributes(this).port();
        new Events(this).port();
        new Resets(this).port();
        new Hooks(this).port();
        new Overrides(this).port();
        additions.write();
    }

    /** The definitions of a parameter that some object of the wanted sort has. */
    Stream<Node> parameters(String name, Predicate<OldObject> wanted) {
        return definitions(name, Kind.PARAMETER, wanted);
    }

    Stream<Node> methods(String name, Predicate<OldObject> wanted) {
        return definitions(name, Kind.METHOD, wanted);
    }

    private Stream<Node> definitions(String name, Kind kind, Predicate<OldObject> wanted) {
        return device.objects().stream()
                .filter(object -> object.definitions.containsKey(name) && wanted.test(object))
                .flatMap(object -> object.definitions.getOrDefault(name, List.of()).stream())
                .map(OldObject.Definition::node)
                .filter(node -> node.is(kind))
                .distinct();
    }
}
