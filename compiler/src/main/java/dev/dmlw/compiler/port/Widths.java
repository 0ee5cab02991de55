package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How wide the integers of DML 1.2 code are. It computed as C does, in 32 bits unless an operand was wider. */
final class Widths {
    /** An integer type. */
    record Width(int bits, boolean signed) {
        static final Width INT = new Width(32, true);
        /** Set apart from uint1 by having no bits to count. */
        static final Width BOOL = new Width(0, false);

        private static final Pattern SIZED = Pattern.compile("(u?)int([1-9][0-9]?)(_t)?");

        static Optional<Width> named(String type) {
            Matcher sized = SIZED.matcher(type);
            if (sized.matches()) {
                return Optional.of(new Width(
                        Integer.parseInt(sized.group(2)), sized.group(1).isEmpty()));
            }
            return Optional.ofNullable(
                    switch (type) {
                        case "int" -> INT;
                        case "char" -> new Width(8, true);
                        case "bool" -> BOOL;
                        default -> null;
                    });
        }

        Width promoted() {
            return bits < 32 ? INT : bits == 32 ? this : new Width(64, signed);
        }

        String name() {
            return (signed ? "int" : "uint") + bits;
        }
    }

    static final int ALL = 64;
    private static final Set<String> TESTS = OldLibrary.words("== != < > <= >= && || ! defined");

    private static final Set<String> WITH_VALUE = OldLibrary.words("read write get set before_write");

    private final Resolver resolver;
    private final Constants constants;

    Widths(Resolver resolver, Constants constants) {
        this.resolver = resolver;
        this.constants = constants;
    }

    /** The type of a register's, field's or attribute's value. */
    Optional<Width> of(OldObject object) {
        Optional<Long> bits = switch (object.kind) {
            case REGISTER ->
                constants
                        .parameter(object, "size")
                        .or(() -> object.outwards()
                                .flatMap(outer -> constants.parameter(outer, "register_size").stream())
                                .findFirst())
                        .map(bytes -> 8 * bytes);
            case FIELD ->
                constants
                        .parameter(object, "msb")
                        .flatMap(high -> constants.parameter(object, "lsb").map(low -> Math.abs(high - low) + 1));
            default -> Optional.empty();
        };
        return bits.filter(count -> count > 0 && count <= ALL)
                .map(count -> new Width(count.intValue(), isSigned(object)))
                .or(() -> Attributes.storedType(object).flatMap(Width::named));
    }

    static boolean isSigned(OldObject object) {
        return object.holdsBits()
                && object.outwards()
                        .filter(outer -> outer.templates.contains("signed") || outer.defines("signed"))
                        .findFirst()
                        .filter(outer -> outer.value("signed")
                                .filter(value -> Nodes.isWord(value, "false"))
                                .isEmpty())
                        .isPresent();
    }

    /** Whether some of the bits plainly lie in a register that has fields, and in none of those. */
    boolean reachesGaps(OldObject register, long bits) {
        return of(register)
                .flatMap(type -> fieldMask(register).map(mask -> (bits & ~mask) << (ALL - type.bits()) != 0))
                .orElse(false);
    }

    private Optional<Long> fieldMask(OldObject register) {
        long mask = 0;
        for (OldObject field : register.fields()) {
            Optional<Long> high = constants.parameter(field, "msb");
            Optional<Long> low = constants.parameter(field, "lsb");
            if (high.isEmpty() || low.isEmpty() || high.get() < low.get() || Nodes.isBigEndian(field)) {
                return Optional.empty();
            }
            mask |= -1L >>> (ALL - 1 - high.get() + low.get()) << low.get();
        }
        return register.hasFields() ? Optional.of(mask) : Optional.empty();
    }

    /** The type of an expression, where it is plain to see. */
    Optional<Width> of(Node expression, OldObject host) {
        List<Resolver.Target> targets = resolver.targets(expression, host);
        if (!targets.isEmpty()) {
            List<Optional<Width>> each = targets.stream()
                    .map(target -> of(target.object()))
                    .distinct()
                    .toList();
            return each.size() == 1 ? each.getFirst() : Optional.empty();
        }
        List<Node> parts = expression.expressions();
        return constants
                .integer(expression, host)
                .map(value -> value == value.intValue() ? Width.INT : new Width(value >>> 32 == 0 ? 32 : ALL, false))
                .or(() -> switch (expression.kind()) {
                    case PARENTHESES, STEP, ASSIGNMENT -> of(parts.getFirst(), host);
                    case CAST -> declared(expression.child(Kind.TYPE_NAME).orElseThrow());
                    case PLAIN_NAME -> Locals.declarationOf(expression).flatMap(local -> ofLocal(local, host));
                    case DOLLAR_NAME, SELECTION ->
                        resolver.members(expression, host).findFirst().flatMap(Widths::ofMember);
                    case SUBSCRIPT -> sliceBits(expression, host).map(bits -> new Width(bits, false));
                    case PREFIX ->
                        "-+~".contains(Nodes.operator(expression))
                                ? of(parts.getFirst(), host).map(Width::promoted)
                                : Optional.empty();
                    case BINARY -> ofBinary(expression, host);
                    default -> Optional.empty();
                });
    }

    private static Optional<Width> ofMember(Resolver.Found found) {
        return found.owner().indices.contains(found.name())
                ? Optional.of(Width.INT)
                : found.owner().definitions.getOrDefault(found.name(), List.of()).stream()
                        .map(OldObject.Definition::node)
                        .filter(node -> node.is(Kind.DATA))
                        .findFirst()
                        .flatMap(data -> declared(data.child(1)));
    }

    Optional<Width> ofLocal(Node declaration, OldObject host) {
        return declared(declaration).or(() -> isObjectsValue(declaration, host) ? of(host) : Optional.empty());
    }

    /** Whether it is the value in {@code read}, {@code write}, {@code get} or {@code set}, which becomes uint64. */
    private static boolean isObjectsValue(Node declaration, OldObject host) {
        return host.holdsBits()
                && declaration.is(Kind.DECLARATION)
                && declaration.enclosing(Kind.BLOCK).isEmpty()
                && declaration
                        .enclosing(Kind.METHOD)
                        .filter(method -> WITH_VALUE.contains(method.name()))
                        .isPresent();
    }

    /** The declaration that an expression names, if that is wider in 1.4 than it was. */
    static Optional<Node> widened(Node expression, OldObject host) {
        Node bare = Nodes.unparenthesized(expression);
        return bare.is(Kind.PLAIN_NAME)
                ? Locals.declarationOf(bare).filter(local -> isObjectsValue(local, host))
                : Optional.empty();
    }

    /** Whether it is plainly a bool, which 1.2 let stand for an integer of one bit. */
    boolean isBoolean(Node expression, OldObject host) {
        Node bare = Nodes.unparenthesized(expression);
        return switch (bare.kind()) {
            case BINARY, PREFIX -> TESTS.contains(Nodes.operator(bare));
            default ->
                Nodes.isWord(bare, "true")
                        || Nodes.isWord(bare, "false")
                        || of(bare, host).filter(Width.BOOL::equals).isPresent();
        };
    }

    static Optional<Width> declared(Node declaration) {
        boolean plain = declaration
                        .child(Kind.DECLARATOR)
                        .filter(declarator -> declarator.children().size() > 1)
                        .isEmpty()
                && declaration.child(Kind.POINTERS).isEmpty();
        return declaration.child(Kind.NAMED_TYPE).filter(type -> plain).flatMap(type -> Width.named(type.text()));
    }

    private Optional<Integer> sliceBits(Node subscript, OldObject host) {
        List<Node> parts = subscript.expressions();
        if (parts.size() == 2) {
            return of(parts.getFirst(), host).map(integer -> 1);
        }
        return constants
                .integer(parts.get(1), host)
                .flatMap(high ->
                        constants.integer(parts.get(2), host).map(low -> Math.clamp(Math.abs(high - low) + 1, 1, ALL)));
    }

    private Optional<Width> ofBinary(Node binary, OldObject host) {
        String operator = Nodes.operator(binary);
        Optional<Width> left = of(binary.child(0), host).map(Width::promoted);
        if (TESTS.contains(operator)) {
            return Optional.of(Width.BOOL);
        } else if (operator.equals("<<") || operator.equals(">>")) {
            return left;
        }
        return left.flatMap(one -> of(binary.child(2), host)
                .map(Width::promoted)
                .map(other -> one.bits() == other.bits()
                        ? (one.signed() ? other : one)
                        : one.bits() > other.bits() ? one : other));
    }

    /** How many bits the value can take in 1.4, which is all of them if it may be negative. */
    int needed(Node expression, OldObject host) {
        Optional<Long> constant = constants.integer(expression, host);
        List<Integer> parts = switch (expression.kind()) {
            case PARENTHESES, BINARY, CHOICE ->
                expression.expressions().stream()
                        .map(part -> needed(part, host))
                        .toList();
            default -> List.of();
        };
        if (constant.isPresent()) {
            return ALL - Long.numberOfLeadingZeros(constant.get());
        } else if (Nodes.isWord(expression, "true") || Nodes.isWord(expression, "false")) {
            return 1;
        }
        return switch (expression.kind()) {
            case PARENTHESES -> parts.getFirst();
            case CHOICE -> Math.max(parts.get(1), parts.get(2));
            case PREFIX -> TESTS.contains(Nodes.operator(expression)) ? 1 : ALL;
            case BINARY -> Math.min(ALL, neededByBinary(expression, parts.getFirst(), parts.getLast(), host));
            default ->
                of(expression, host)
                        .filter(type -> !type.signed() && !mayHaveGrown(expression, host))
                        .map(type -> Math.max(1, type.bits()))
                        .orElse(ALL);
        };
    }

    private static boolean mayHaveGrown(Node expression, OldObject host) {
        return widened(expression, host).stream().flatMap(Locals::usesOf).anyMatch(Nodes::isStoredIn);
    }

    private int neededByBinary(Node binary, int left, int right, OldObject host) {
        int shift = constants
                .integer(binary.child(2), host)
                .map(count -> Math.clamp(count, 0, ALL))
                .orElse(-1);
        return switch (Nodes.operator(binary)) {
            case "+" -> Math.max(left, right) + 1;
            case "-" -> ALL;
            case "*" -> left + right;
            case "/", "%" -> left;
            case "<<" -> shift < 0 ? ALL : left + shift;
            case ">>" -> left == ALL ? ALL : Math.max(0, left - Math.max(0, shift));
            case "&" -> Math.min(left, right);
            case "|", "^" -> Math.max(left, right);
            default -> 1;
        };
    }
}
