package dev.dmlw.compiler.port;

import static dev.dmlw.compiler.syntax.ObjectKind.ATTRIBUTE;
import static dev.dmlw.compiler.syntax.ObjectKind.BANK;
import static dev.dmlw.compiler.syntax.ObjectKind.CONNECT;
import static dev.dmlw.compiler.syntax.ObjectKind.DEVICE;
import static dev.dmlw.compiler.syntax.ObjectKind.EVENT;
import static dev.dmlw.compiler.syntax.ObjectKind.FIELD;
import static dev.dmlw.compiler.syntax.ObjectKind.GROUP;
import static dev.dmlw.compiler.syntax.ObjectKind.REGISTER;

import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The names in the library of DML 1.2, and what has become of them. */
final class OldLibrary {
    /** Templates whose names differ in 1.4, or that have nothing left to do. */
    static final Map<String, List<String>> RENAMED_TEMPLATES = Map.of(
            "unimplemented", List.of("unimpl"),
            "silent_unimplemented", List.of("silent_unimpl"),
            "read_unimplemented", List.of("read_unimpl"),
            "_read_unimplemented", List.of("read_unimpl"),
            "write_unimplemented", List.of("write_unimpl"),
            "_write_unimplemented", List.of("write_unimpl"),
            "ignore", List.of("read_zero", "ignore_write"),
            "read_write", List.of(),
            "scratch", List.of(),
            "noalloc", List.of());

    /** Templates that did something for which 1.4 has none. */
    static final Map<String, Caution> REMOVED_TEMPLATES =
            Map.of("signed", Caution.SIGNED, "checkreserved", Caution.REMOVED);

    static final Set<String> READING_TEMPLATES =
            words("read_zero write_only clear_on_read read_constant ignore undocumented "
                    + "unimplemented silent_unimplemented read_unimplemented _read_unimplemented");
    static final Set<String> WRITING_TEMPLATES =
            words("read_only ignore_write write_1_clears write_1_only write_0_only "
                    + "constant silent_constant zeros ones ignore reserved undocumented "
                    + "unimplemented silent_unimplemented write_unimplemented _write_unimplemented");
    /** The others act through {@code read} and {@code write}, which a register with fields does not call. */
    static final Set<String> TEMPLATES_OVER_FIELDS = words("read_only write_only ignore_write unimplemented "
            + "silent_unimplemented read_unimplemented _read_unimplemented write_unimplemented _write_unimplemented");

    /** Files of which 1.4 has all that is left without an import. */
    static final Pattern BUILT_IN_FILES = Pattern.compile(
            "(dml-builtins|io-memory|simics-(api|breakpoints|configuration|device|event|hindsight|memory|processor|types))\\.dml");

    private static final Set<String> COMMON =
            words("this parent name qname desc objtype dev index indices indexvar documentation limitations");
    private static final String STORED =
            "configuration persistent internal attr_type get_attribute set_attribute before_set after_set ";
    private static final String BITS =
            "bitsize signed allocate hard_reset_value soft_reset_value init_val read_val get set read write "
                    + "read_access write_access hard_reset soft_reset ";
    private static final Map<ObjectKind, Set<String>> MEMBERS = Map.of(
            DEVICE,
            words(
                    "classname banks register_size byte_order log_group obj logobj dml_1_2 dml_1_4 simics_api_version init post_init "
                            + "destroy hard_reset soft_reset"),
            ATTRIBUTE,
            words(STORED + "allocate_type type get set"),
            BANK,
            words(
                    "bank mapped_registers unmapped_registers numbered_registers mappable function overlapping partial signed "
                            + "allocate register_size byte_order log_group miss_bank miss_bank_offset miss_pattern hard_reset soft_reset "
                            + "access read_access write_access read write miss_read_access miss_write_access miss_access "
                            + "finalize_read_access finalize_write_access get_write_value set_read_value"),
            REGISTER,
            words(STORED + BITS + "size offset regnum fields logging log_group read_logging write_logging "
                    + "before_read after_read before_write after_write after_hard_reset after_soft_reset"),
            FIELD,
            words(BITS + "reg explicit lsb msb persistent"),
            CONNECT,
            words(STORED + "interfaces obj port validate validate_port"),
            ObjectKind.INTERFACE,
            words("required c_type c_name"),
            ObjectKind.IMPLEMENT,
            words("c_type"),
            EVENT,
            words("timebase evclass event get_event_info set_event_info describe_event destroy post post_on_queue "
                    + "remove posted next callback"));

    private static final Set<String> REMOVED = words(
            "log_group logging read_logging write_logging miss_bank miss_bank_offset "
                    + "attr_type c_type c_name indexvar interfaces numbered_registers unmapped_registers describe_event post_on_queue");
    private static final Set<String> CHANGED = words(
            "access read_access write_access miss_read_access miss_write_access miss_access "
                    + "finalize_read_access finalize_write_access get_write_value set_read_value validate_port regnum callback");
    private static final Set<String> VARIABLE = words("qname index indices obj logobj port evclass");

    /** The first kind that one of its clues points to. A field also stands for a register without fields. */
    private static final List<Map.Entry<ObjectKind, Set<String>>> CLUES = List.of(
            Map.entry(BANK, Set.of("is bank", "has register", "register_size", "miss_access")),
            Map.entry(
                    REGISTER,
                    Set.of(
                            "is register",
                            "has field",
                            "size",
                            "offset",
                            "before_read",
                            "after_read",
                            "before_write",
                            "after_write",
                            "after_hard_reset",
                            "after_soft_reset")),
            Map.entry(CONNECT, Set.of("is connect", "has interface", "validate")),
            Map.entry(ATTRIBUTE, Set.of("is attribute", "allocate_type", "get attr_value_t", "set attr_value_t")),
            Map.entry(EVENT, Set.of("is event", "event", "timebase")),
            Map.entry(
                    FIELD, Set.of("is field", "read", "write", "get", "set", "hard_reset_value", "soft_reset_value")));

    private OldLibrary() {}

    static Set<String> words(String spaced) {
        return Set.copyOf(Arrays.asList(spaced.split(" ")));
    }

    static boolean has(ObjectKind kind, String member) {
        return COMMON.contains(member) || MEMBERS.getOrDefault(kind, Set.of()).contains(member);
    }

    /** Whether the library's parameter of that name has a value when the device is compiled. */
    static boolean isConstant(String parameter) {
        return !VARIABLE.contains(parameter);
    }

    /** Why a use of a library member cannot be converted, if it cannot. */
    static Optional<Caution> obstacle(ObjectKind kind, String member) {
        if (!has(kind, member)) {
            return Optional.empty();
        } else if (REMOVED.contains(member)) {
            return Optional.of(Caution.REMOVED);
        }
        boolean changed =
                CHANGED.contains(member) || (kind == BANK && (member.equals("read") || member.equals("write")));
        return changed ? Optional.of(Caution.CHANGED) : Optional.empty();
    }

    static ObjectKind likelyKind(Set<String> clues) {
        return CLUES.stream()
                .filter(kind -> !Collections.disjoint(kind.getValue(), clues))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(GROUP);
    }
}
