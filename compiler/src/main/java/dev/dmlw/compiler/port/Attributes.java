package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Replaces {@code allocate_type}, and the guesses that 1.2 made about an attribute with half of its methods. */
final class Attributes {
    private static final String STRING_GET = """
            method get() -> (attr_value_t) {
                return SIM_make_attr_string(val);
            }""";
    private static final String STRING_SET = """
            method set(attr_value_t value) throws {
                MM_FREE(val);
                val = SIM_attr_is_nil(value) ? NULL : MM_STRDUP(SIM_attr_string(value));
            }""";

    private final Work work;

    Attributes(Work work) {
        this.work = work;
    }

    static Optional<String> storedType(OldObject object) {
        return object.is(ObjectKind.ATTRIBUTE)
                ? object.value("allocate_type").flatMap(Nodes::string)
                : Optional.empty();
    }

    private static Optional<String> templateOf(OldObject attribute) {
        return storedType(attribute)
                .flatMap(type -> type.equals("bool") || type.equals("double")
                        ? Optional.of(type + "_attr")
                        : Widths.Width.named(type).map(width -> width.signed() ? "int64_attr" : "uint64_attr"));
    }

    void port() {
        Predicate<OldObject> isAttribute = object -> object.is(ObjectKind.ATTRIBUTE);
        work.parameters("allocate_type", isAttribute)
                .filter(parameter -> !work.text.isRemoved(parameter))
                .forEach(this::storage);
        work.parameters("type", isAttribute)
                .filter(type -> work.device.hostsAround(type).stream()
                        .allMatch(host -> templateOf(host).isPresent()))
                .forEach(work.text::remove);
        work.device
                .objects(ObjectKind.ATTRIBUTE)
                .filter(attribute -> attribute.holders.stream().anyMatch(it -> it.is(Kind.OBJECT_DECLARATION)))
                .filter(attribute -> templateOf(attribute).isEmpty() && attribute.modern.isEmpty())
                .forEach(this::complete);
    }

    private void storage(Node parameter) {
        if (parameter.expressions().stream()
                .anyMatch(value -> Nodes.string(value).isEmpty())) {
            work.text.flag(parameter, Caution.CHANGED);
            return;
        }
        work.text.remove(parameter);
        Node holder = Nodes.holderOf(parameter);
        List<OldObject> hosts = work.device.hosts(holder);
        for (String template : hosts.stream()
                .flatMap(host -> templateOf(host).stream())
                .distinct()
                .toList()) {
            work.additions.template(
                    holder, host -> templateOf(host).filter(template::equals).isPresent(), template);
        }
        hosts.stream()
                .filter(host -> work.widths
                        .of(host)
                        .filter(type -> type.bits() > 1 && type.bits() < Widths.ALL)
                        .isPresent())
                .flatMap(host -> storedType(host).stream())
                .forEach(type -> work.text.flag(holder, Caution.RANGE, type));
    }

    private void complete(OldObject attribute) {
        boolean string = storedType(attribute).filter("string"::equals).isPresent();
        if (!attribute.declares("type")) {
            work.additions.member(attribute, "param type = \"" + (string ? "s|n" : "a") + "\";");
        }
        storedType(attribute)
                .ifPresent(type -> work.additions.member(
                        attribute, "session " + MethodPort.declare(string ? "char *" : type, "val") + ";"));
        boolean gets = attribute.hasMethod("get");
        boolean sets = attribute.hasMethod("set");
        if (string) {
            Stream.of(gets ? "" : STRING_GET, sets ? "" : STRING_SET)
                    .filter(method -> !method.isEmpty())
                    .forEach(method -> work.additions.member(attribute, method));
        } else if (!gets || !sets) {
            oneWay(attribute, gets, sets);
        }
    }

    private void oneWay(OldObject attribute, boolean gets, boolean sets) {
        Optional<Node> pseudo = attribute
                .value("configuration")
                .filter(value -> Nodes.string(value).filter("pseudo"::equals).isPresent())
                .map(Node::parent);
        boolean alike = pseudo.stream()
                .flatMap(parameter -> work.device.hostsAround(parameter).stream())
                .allMatch(host -> host.hasMethod("get") != host.hasMethod("set")
                        && storedType(host).isEmpty());
        if (pseudo.isPresent() && gets != sets && alike) {
            work.text.remove(pseudo.get());
            work.additions.template(attribute, gets ? "read_only_attr" : "write_only_attr");
        } else {
            attribute
                    .declaration()
                    .ifPresent(declaration -> work.text.flag(declaration, Caution.ONE_WAY, attribute.name));
        }
    }
}
