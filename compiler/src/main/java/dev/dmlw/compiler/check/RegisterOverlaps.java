package dev.dmlw.compiler.check;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.Reporter;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds registers of one bank that share an address. */
final class RegisterOverlaps {
    /** A bank may have this many registers, counting each element of an array. */
    static final int MAX_ELEMENTS = 1 << 24;

    private record Extent(long first, long last, ObjectNode register) {}

    private final Reporter reporter;
    private final ObjectNode bank;
    private final List<BankLayout.Register> registers;

    RegisterOverlaps(Reporter reporter, ObjectNode bank, List<BankLayout.Register> registers) {
        this.reporter = reporter;
        this.bank = bank;
        this.registers = registers;
    }

    void check() {
        if (registers.stream().mapToLong(this::elements).sum() > MAX_ELEMENTS) {
            reporter.report(
                    Tag.EERRSTMT, bank.span(), "the bank has more than the limit of " + MAX_ELEMENTS + " registers");
            return;
        }
        List<Extent> extents = new ArrayList<>();
        for (BankLayout.Register register : registers) {
            for (int element = 0; element < elements(register); element++) {
                long offset = register.offset().at(register.node().indicesOf(element));
                if (offset != BankLayout.UNMAPPED) {
                    extents.add(new Extent(offset, offset + register.size() - 1, register.node()));
                }
            }
        }
        extents.sort((one, other) -> Long.compareUnsigned(one.first(), other.first()));
        Set<List<ObjectNode>> reported = new HashSet<>();
        Extent reach = null;
        for (Extent extent : extents) {
            if (reach != null
                    && Long.compareUnsigned(extent.first(), reach.last()) <= 0
                    && reported.add(List.of(reach.register(), extent.register()))) {
                report(extent, reach.register());
            }
            reach = reach == null || Long.compareUnsigned(extent.last(), reach.last()) > 0 ? extent : reach;
        }
    }

    private int elements(BankLayout.Register register) {
        return register.node().count() / bank.count();
    }

    private void report(Extent extent, ObjectNode other) {
        ObjectNode register = extent.register();
        Diagnostic message = Tag.EREGOL.at(register.span(), register.path(), other.path(), extent.first());
        message = other.equals(register)
                ? message.advise("the offset must depend on the index")
                : message.note(other.span(), "the other register");
        for (ObjectNode group = register.parent();
                group != null && group.kind() == ObjectKind.GROUP;
                group = group.parent()) {
            message = message.within(group.span(), group.path());
        }
        reporter.report(message);
    }
}
