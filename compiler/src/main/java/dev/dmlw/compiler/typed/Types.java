package dev.dmlw.compiler.typed;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Facts about types. */
public final class Types {
    private Types() {}

    public static boolean isFloating(Type type) {
        return type.real() == Type.Simple.DOUBLE || type.real() == Type.Simple.FLOAT;
    }

    public static boolean isNumeric(Type type) {
        return type.real() instanceof Type.Int || isFloating(type);
    }

    public static boolean isVoid(Type type) {
        return type.real() == Type.Simple.VOID;
    }

    /** What a value points to once an array or function has become a pointer; null if it is none of these. */
    public static @Nullable Type pointee(Type type) {
        return switch (type.real()) {
            case Type.Pointer pointer -> pointer.target();
            case Type.Array array -> constLike(type, array.element());
            case Type.Function function -> function;
            default -> null;
        };
    }

    /** The type of a value when it is passed or copied. */
    public static Type decayed(Type type) {
        Type target = pointee(type);
        return target == null || type.real() instanceof Type.Pointer ? type : new Type.Pointer(target);
    }

    /** The type of a part, which is const if the whole is. */
    public static Type constLike(Type whole, Type part) {
        return whole.isConst() && !part.isConst() ? new Type.Const(part) : part;
    }

    public static boolean hasConstPart(Type type) {
        return anyStoredPart(type, Type::isConst);
    }

    /** Whether the type, or an element or member at any depth, passes a test. */
    public static boolean anyStoredPart(Type type, Predicate<Type> test) {
        return test.test(type)
                || switch (type.real()) {
                    case Type.Array array -> anyStoredPart(array.element(), test);
                    case Type.Struct struct ->
                        struct.fields().stream().anyMatch(field -> anyStoredPart(field.type(), test));
                    default -> false;
                };
    }

    public static boolean isVariableLength(Type type) {
        return anyStoredPart(
                type,
                part -> part.real() instanceof Type.Array array
                        && array.length().isEmpty());
    }

    /** Whether an array's size is unknown even to the C compiler, which knows externs and the sizes of structs. */
    public static boolean isSizedAtRunTime(Type type) {
        return anyStoredPart(type, part -> part.real() instanceof Type.Array array && varies(array.size()));
    }

    private static boolean varies(Expr size) {
        if (size.is(Expr.Operator.SIZE)) {
            return isSizedAtRunTime(size.operands().getFirst().type());
        }
        return size instanceof Expr.Local
                || size instanceof Expr.State
                || size instanceof Expr.Index
                || size.hasEffects()
                || size.operands().stream().anyMatch(Types::varies);
    }

    /** Whether a checkpoint can hold it. */
    public static boolean isSerializable(Type type) {
        return !anyStoredPart(type, part -> switch (part.real()) {
            case Type.Struct struct -> struct.origin() == Type.Struct.Origin.EXTERN;
            case Type.Array array -> array.length().isEmpty();
            case Type.Pointer ignored -> true;
            case Type.Vector ignored -> true;
            case Type.Function ignored -> true;
            case Type.Sequence ignored -> true;
            default -> isVoid(part);
        });
    }

    /** The size in bytes, where DML rather than C decides it. */
    public static OptionalLong size(Type type) {
        return switch (type.real()) {
            case Type.Int integer -> OptionalLong.of(integer.bytes());
            case Type.Array array
            when array.length().isPresent() ->
                size(array.element()).stream()
                        .map(size -> size * array.length().getAsLong())
                        .findAny();
            case Type.Struct struct
            when struct.origin() == Type.Struct.Origin.LAYOUT ->
                OptionalLong.of(struct.fields().stream()
                        .mapToLong(field -> size(field.type()).orElseThrow())
                        .sum());
            default -> OptionalLong.empty();
        };
    }

    /** Whether two types are one, apart from typedef names and outermost {@code const}. */
    public static boolean same(Type first, Type second) {
        return match(first, second, false);
    }

    /** The looser sameness of API versions up to 7, which looks past pointers' const and void, and bit members. */
    public static boolean similar(Type first, Type second) {
        return match(first, second, true);
    }

    private static boolean match(Type first, Type second, boolean loose) {
        Type other = second.real();
        return switch (first.real()) {
            case Type.Int a
            when loose && other instanceof Type.Int b ->
                a.bits() == b.bits()
                        && a.signed() == b.signed()
                        && (a.form() == b.form() || !(a.isEndian() || b.isEndian()));
            case Type.Pointer a
            when other instanceof Type.Pointer b ->
                loose
                        ? isVoid(a.target()) || isVoid(b.target()) || match(a.target(), b.target(), true)
                        : a.target().isConst() == b.target().isConst() && match(a.target(), b.target(), false);
            case Type.Array a
            when other instanceof Type.Array b ->
                a.length().equals(b.length()) && match(a.element(), b.element(), loose);
            case Type.Function a
            when other instanceof Type.Function b ->
                a.variadic() == b.variadic()
                        && match(a.result(), b.result(), loose)
                        && match(a.parameters(), b.parameters(), loose);
            case Type.Hook a when other instanceof Type.Hook b -> match(a.message(), b.message(), false);
            default -> first.real().equals(other);
        };
    }

    private static boolean match(List<Type> first, List<Type> second, boolean loose) {
        return first.size() == second.size()
                && IntStream.range(0, first.size()).allMatch(i -> match(first.get(i), second.get(i), loose));
    }
}
