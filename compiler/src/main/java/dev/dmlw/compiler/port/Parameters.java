package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Ports one parameter's declaration, and takes out those for which 1.4 has no use. */
final class Parameters {
    private final Work work;
    private final Rewriter text;

    Parameters(Work work) {
        this.work = work;
        this.text = work.text;
    }

    void port(Node parameter) {
        text.respell(parameter.child(0), "param");
        String name = parameter.name();
        parameter
                .child(Kind.DECLARATION)
                .ifPresent(typed -> MethodPort.typeOf(typed)
                        .ifPresent(type -> text.replace(typed, text.text(typed.lastToken()) + " : " + type)));
        List<OldObject> hosts = work.device.hostsAround(parameter);
        if (hosts.stream().anyMatch(host -> choosesByIndex(parameter, host))) {
            text.flag(parameter, Caution.INDEX, name);
        }
        hosts.stream()
                .filter(host -> OldLibrary.has(host.kind, name))
                .findFirst()
                .ifPresent(host -> library(parameter, host));
    }

    private void library(Node parameter, OldObject host) {
        Optional<Caution> obstacle = OldLibrary.obstacle(host.kind, parameter.name());
        boolean undefined = parameter.expressions().stream().anyMatch(value -> Nodes.isWord(value, "undefined"));
        obstacle.ifPresent(caution -> text.flag(parameter, caution));
        boolean goes = switch (parameter.name()) {
            case "allocate" -> true;
            case "signed" -> {
                if (parameter.expressions().stream().noneMatch(value -> Nodes.isWord(value, "false"))) {
                    text.flag(parameter, Caution.SIGNED);
                }
                yield true;
            }
            case "hard_reset_value", "soft_reset_value", "allocate_type", "function", "miss_pattern" -> undefined;
            default -> obstacle.filter(Caution.REMOVED::equals).isPresent();
        };
        if (goes) {
            text.remove(parameter);
        }
    }

    private boolean choosesByIndex(Node parameter, OldObject host) {
        return parameter.bottomUp().stream().anyMatch(part -> switch (part.kind()) {
            case CHOICE -> work.constants.dependsOnIndex(part.child(0), host);
            case SUBSCRIPT -> isList(part.child(0), host) && work.constants.dependsOnIndex(part.child(2), host);
            default -> false;
        });
    }

    private boolean isList(Node expression, OldObject host) {
        Stream<Node> values = Stream.concat(
                work.resolver.members(expression, host).flatMap(found -> found.owner().value(found.name()).stream()),
                expression.is(Kind.PLAIN_NAME)
                        ? work.resolver.global(expression).stream().flatMap(it -> it.expressions().stream())
                        : Stream.of(expression));
        return values.anyMatch(value -> Nodes.unparenthesized(value).is(Kind.LIST));
    }
}
