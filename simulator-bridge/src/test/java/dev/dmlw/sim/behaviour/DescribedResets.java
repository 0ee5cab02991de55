package dev.dmlw.sim.behaviour;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** The reset values that a description states, read with the platform's DOM and none of the importer's code. */
final class DescribedResets {
    /** {@code hidden} has the bits that software cannot read. */
    record Reset(String bank, long offset, int bytes, long value, long hidden) {}

    private final Element root;
    private final List<Reset> found = new ArrayList<>();

    private DescribedResets(Element root) {
        this.root = root;
    }

    static List<Reset> of(Path file) throws Exception {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        DescribedResets reader = new DescribedResets(
                factory.newDocumentBuilder().parse(file.toFile()).getDocumentElement());
        for (Element peripheral : below(reader.root, "peripheral")) {
            reader.svd(
                    text(peripheral, "name").orElseThrow(),
                    reader.derived(peripheral, "registers").stream().toList(),
                    0,
                    List.of(peripheral, reader.root));
        }
        Stream.of("memoryMap", "localMemoryMap")
                .flatMap(tag -> below(reader.root, tag).stream())
                .forEach(reader::ipXact);
        return reader.found;
    }

    private void svd(String bank, List<Element> holders, long base, List<Element> outer) {
        for (Element item : holders.stream()
                .flatMap(holder -> children(holder, "register", "cluster").stream())
                .toList()) {
            List<Element> scopes =
                    Stream.concat(Stream.of(item), outer.stream()).toList();
            Function<String, Optional<String>> inherited = tag -> scopes.stream()
                    .flatMap(scope -> derived(scope, tag).stream())
                    .findFirst()
                    .map(it -> it.getTextContent().strip());
            for (long i = 0; i < text(item, "dim").map(this::number).orElse(1L); i++) {
                long offset = base
                        + number(text(item, "addressOffset").orElseThrow())
                        + i * text(item, "dimIncrement").map(this::number).orElse(0L);
                if (item.getLocalName().equals("cluster")) {
                    svd(bank, List.of(item), offset, scopes);
                } else {
                    List<Element> fields = derived(item, "fields")
                            .map(it -> children(it, "field"))
                            .orElse(List.of());
                    add(
                            bank,
                            offset,
                            inherited.apply("size").map(this::number).orElse(32L),
                            inherited.apply("resetValue").map(this::number).orElse(0L),
                            hidden(fields, inherited.apply("access")));
                }
            }
        }
    }

    private void ipXact(Element map) {
        for (Element block : children(map, "addressBlock")) {
            for (Element register : children(block, "register")) {
                long bits = number(text(register, "size").orElseThrow());
                long value = children(register, "reset").stream()
                        .mapToLong(reset -> number(text(reset, "value").orElseThrow()))
                        .sum();
                for (Element field : children(register, "field")) {
                    value |= below(field, "reset").stream()
                                            .mapToLong(reset ->
                                                    number(text(reset, "value").orElseThrow()))
                                            .sum()
                                    << Long.numberOfTrailingZeros(mask(field))
                            & mask(field);
                }
                for (long i = 0;
                        i < Math.max(1, text(register, "dim").map(this::number).orElse(1L));
                        i++) {
                    long offset = number(text(block, "baseAddress").orElseThrow())
                            + number(text(register, "addressOffset").orElseThrow())
                            + i * bits / 8;
                    add(
                            text(map, "name").orElseThrow(),
                            offset,
                            bits,
                            value,
                            hidden(children(register, "field"), text(register, "access")));
                }
            }
        }
    }

    private void add(String bank, long offset, long bits, long value, long hidden) {
        found.add(new Reset(bank, offset, (int) bits / 8, value & (-1L >>> (64 - bits)), hidden));
    }

    private long hidden(List<Element> fields, Optional<String> access) {
        Predicate<Optional<String>> unreadable =
                kind -> kind.filter(it -> it.startsWith("write")).isPresent();
        return fields.stream()
                                .allMatch(field ->
                                        unreadable.test(text(field, "access").or(() -> access)))
                        && (unreadable.test(access) || !fields.isEmpty())
                ? -1
                : fields.stream()
                        .filter(field -> unreadable.test(text(field, "access").or(() -> access)))
                        .mapToLong(this::mask)
                        .reduce(0, (a, b) -> a | b);
    }

    private long mask(Element field) {
        Optional<String[]> range =
                text(field, "bitRange").map(it -> it.replaceAll("[\\[\\]]", "").split(":", -1));
        long lsb = number(range.map(it -> it[1])
                .or(() -> text(field, "lsb"))
                .or(() -> text(field, "bitOffset"))
                .orElseThrow());
        long width = range.map(it -> it[0])
                .or(() -> text(field, "msb"))
                .map(msb -> number(msb) - lsb + 1)
                .orElseGet(() -> number(text(field, "bitWidth").orElseThrow()));
        return -1L >>> (64 - width) << lsb;
    }

    /** A child of the element, or of the one beside it that it is derived from. */
    private Optional<Element> derived(Element element, String tag) {
        return children(element, tag).stream()
                .findFirst()
                .or(() -> element.hasAttribute("derivedFrom")
                        ? children((Element) element.getParentNode(), element.getLocalName()).stream()
                                .filter(other ->
                                        text(other, "name").orElseThrow().equals(element.getAttribute("derivedFrom")))
                                .findFirst()
                                .flatMap(origin -> derived(origin, tag))
                        : Optional.empty());
    }

    private long number(String text) {
        for (char operator : "-*/".toCharArray()) {
            int at = text.lastIndexOf(operator);
            if (at > 0) {
                long left = number(text.substring(0, at));
                long right = number(text.substring(at + 1));
                return operator == '-' ? left - right : operator == '*' ? left * right : left / right;
            }
        }
        if (text.startsWith("uuid")) {
            return number(below(root, "*").stream()
                    .filter(it -> it.getAttribute("parameterId").equals(text))
                    .findFirst()
                    .flatMap(it -> text(it, "value"))
                    .orElseThrow());
        }
        String plain =
                text.replaceFirst("^\\d*'h", "0x").replaceFirst("^\\d*'d?", "").toLowerCase(Locale.ROOT);
        return plain.startsWith("0x")
                ? Long.parseUnsignedLong(plain.substring(2), 16)
                : plain.startsWith("b") ? Long.parseLong(plain.substring(1), 2) : Long.parseLong(plain);
    }

    private static Optional<String> text(Element element, String tag) {
        return children(element, tag).stream()
                .findFirst()
                .map(child -> child.getTextContent().strip());
    }

    private static List<Element> children(Element element, String... tags) {
        return Stream.iterate(element.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .filter(node -> node instanceof Element && List.of(tags).contains(node.getLocalName()))
                .map(Element.class::cast)
                .toList();
    }

    private static List<Element> below(Element element, String tag) {
        NodeList all = element.getElementsByTagNameNS("*", tag);
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .toList();
    }
}
