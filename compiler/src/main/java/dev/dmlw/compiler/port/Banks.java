package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Keeps the defaults that banks had in 1.2, and gives them the templates that their parameters need. */
final class Banks {
    private final Work work;

    Banks(Work work) {
        this.work = work;
    }

    void port() {
        Predicate<OldObject> isBank = object -> object.is(ObjectKind.BANK);
        Map.of("miss_pattern", "miss_pattern_bank", "function", "function_mapped_bank").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(rule -> work.parameters(rule.getKey(), isBank)
                        .forEach(parameter -> work.additions.template(
                                Nodes.holderOf(parameter),
                                isBank.and(bank -> bank.defines(rule.getKey())),
                                rule.getValue())));
        if (!work.originals.hasDevice()) {
            return;
        }
        List<OldObject> banks = work.device
                .objects(ObjectKind.BANK)
                .filter(bank -> !bank.supposed)
                .toList();
        for (OldObject bank : banks) {
            Stream.of("partial", "overlapping")
                    .filter(name -> !bank.declares(name))
                    .forEach(name -> bank.declaration()
                            .ifPresent(holder -> work.additions.member(
                                    holder,
                                    "param " + name + (work.device.hosts(holder).size() > 1 ? " default" : " =")
                                            + " false;")));
        }
        if (banks.stream().anyMatch(bank -> bank.defines("function")) && !work.device.root.declares("io_memory")) {
            work.additions.member(work.device.root, "implement io_memory is function_io_memory;");
        }
    }
}
