package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Found;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What things are called in 1.4: the library's new names, and new ones for the user's where those are taken. */
final class Names {
    private static final Set<String> KEYWORDS =
            OldLibrary.words("_ as async await export hook shared signed stringify this unsigned with");
    private static final String SUFFIX = "_";

    private final OldDevice device;
    private final NewLibrary library;
    private final Map<ObjectKind, Set<String>> libraryMembers = new EnumMap<>(ObjectKind.class);
    private final Set<Node> renamed = new HashSet<>();
    private final Set<String> usedInTypes = new HashSet<>();
    final String anonymousBank;

    Names(OldDevice device, NewLibrary library) {
        this.device = device;
        this.library = library;
        for (OldObject object : device.objects()) {
            object.definitions.forEach((name, definitions) -> {
                if (isTaken(object, name) && !OldLibrary.has(object.kind, name)) {
                    definitions.forEach(definition -> renamed.add(definition.node()));
                }
            });
        }
        device.globals.values().stream()
                .filter(global -> !global.is(Kind.CONSTANT_DECLARATION))
                .forEach(this::noteUseInType);
        this.anonymousBank = Stream.iterate("regs", name -> name + SUFFIX)
                .filter(name -> !device.root.declares(name) && !device.globals.containsKey(name))
                .findFirst()
                .orElseThrow();
    }

    private void noteUseInType(Node declaration) {
        for (Node use : declaration.all(Kind.PLAIN_NAME).toList()) {
            if (usedInTypes.add(use.name())) {
                Optional.ofNullable(device.globals.get(use.name())).ifPresent(this::noteUseInType);
            }
        }
    }

    /** Intel's compiler lays out the global types before the device has parameters, so what they use stays a constant. */
    boolean becomesParameter(Node global) {
        return global.is(Kind.CONSTANT_DECLARATION) && !usedInTypes.contains(global.name());
    }

    /** Whether the library of 1.4 gives the object a member of that name. */
    boolean isInLibrary(OldObject object, String name) {
        return libraryMembers
                        .computeIfAbsent(object.kind, kind -> library.membersOf(kind.keyword()))
                        .contains(name)
                || (Attributes.storedType(object).isPresent() && (name.equals("val") || name.equals("init")));
    }

    private boolean isTaken(OldObject object, String name) {
        return KEYWORDS.contains(name) || isInLibrary(object, name);
    }

    /** Whether a member gets another name only because its own is taken. */
    boolean isRenamed(Node definition) {
        return renamed.contains(definition);
    }

    String of(Found found) {
        OldObject owner = found.owner();
        String name = found.name();
        if (found.isLibrary("hard_reset_value")) {
            return "init_val";
        } else if (found.isLibrary("soft_reset_value")) {
            return owner.defines(name) ? "soft_reset_val" : "init_val";
        } else if (name.equals("value") && Registers.constantParameter(owner).isPresent()) {
            return Registers.constantParameter(owner).orElseThrow();
        } else if (found.isLibrary("reg")) {
            // In 1.4 'reg' has only what the template type of a register has.
            return "parent"
                    + ".parent".repeat((int) owner.outwards()
                            .skip(1)
                            .takeWhile(outer -> outer.is(ObjectKind.GROUP))
                            .count());
        } else if (name.isEmpty()) {
            return anonymousBank;
        }
        boolean taken = (owner.children.containsKey(name) || owner.indices.contains(name))
                ? isTaken(owner, name)
                : owner.definitions.getOrDefault(name, List.of()).stream()
                        .anyMatch(definition -> isRenamed(definition.node()));
        return taken ? name + SUFFIX : name;
    }

    /** For a declaration that {@link Locals} finds. */
    static String ofLocal(Node declaration) {
        String name = Nodes.declared(declaration);
        return KEYWORDS.contains(name) || Locals.hidesSignature(declaration) ? name + SUFFIX : name;
    }

    /** Constants share a scope with the device's members in 1.4. */
    String ofConstant(String name) {
        return isTaken(device.root, name) || device.root.declares(name) ? name + SUFFIX : name;
    }

    /** What takes the place of one template. */
    List<String> templates(String name) {
        if (device.templates.containsKey(name)) {
            return List.of(library.has(name) || KEYWORDS.contains(name) ? name + SUFFIX : name);
        }
        return OldLibrary.REMOVED_TEMPLATES.containsKey(name)
                ? List.of()
                : OldLibrary.RENAMED_TEMPLATES.getOrDefault(name, List.of(name));
    }
}
