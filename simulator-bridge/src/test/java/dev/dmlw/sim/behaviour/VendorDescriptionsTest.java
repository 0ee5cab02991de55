package dev.dmlw.sim.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.files.Folders;
import dev.dmlw.compiler.importer.ImportWriter;
import dev.dmlw.compiler.importer.Translation;
import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.Repeated;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.vendor.Description;
import dev.dmlw.sim.Devices;
import dev.dmlw.sim.Driver;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.run.Run;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Vendors' files are not part of the project, so this runs where they lie beside the checkout. */
@EnabledIf("areThere")
class VendorDescriptionsTest {
    private static final Path FOLDER = Path.of("../../shared/descriptions");

    @TempDir
    Path folder;

    static boolean areThere() {
        return Files.isDirectory(FOLDER);
    }

    static Stream<Path> descriptions() {
        return Stream.of(".svd", ".xml").flatMap(suffix -> Folders.filesEndingIn(suffix, FOLDER).stream());
    }

    /** Where registers share bytes, one of them is mapped and the others are kept without an address. */
    @ParameterizedTest
    @MethodSource("descriptions")
    void importsRunsAndReadsBackItsResetValues(Path description) throws Exception {
        List<DescribedResets.Reset> described = DescribedResets.of(description);
        Path device = ImportWriter.write(Translation.of(Description.read(description), List.of()), folder)
                .device();
        Snapshot snapshot = new Analyzer().analyze(device, Options.DEFAULT);
        assertThat(snapshot.diagnostics()).isEmpty();
        List<String> stored = new ArrayList<>();
        try (Model model = Devices.builder().build(snapshot.generateC().orElseThrow());
                Run run = new Run(model, Run.DEFAULT_NAME, new Transcript())) {
            Driver.execute(run, "run 0 cycles");
            for (RegisterMap.Bank bank : snapshot.registerMap().banks().stream()
                    .flatMap(Repeated::stream)
                    .toList()) {
                for (RegisterMap.Register register :
                        bank.registers().stream().flatMap(Repeated::stream).toList()) {
                    long value = new BigInteger(
                                    Driver.look(run, bank.name() + "." + register.name())
                                            .replace("0x", ""),
                                    16)
                            .longValue();
                    stored.add(bank.name() + " " + register.size() + " " + value);
                    if (register.offset().isPresent()) {
                        readBack(run, described, bank.name(), register, value);
                    }
                }
            }
        }
        assertThat(stored).isNotEmpty();
        assertThat(stored.stream().sorted().toList())
                .isEqualTo(described.stream()
                        .map(it -> it.bank() + " " + it.bytes() + " " + it.value())
                        .sorted()
                        .toList());
    }

    private static void readBack(
            Run run, List<DescribedResets.Reset> described, String bank, RegisterMap.Register register, long value)
            throws SimulationException {
        long offset = register.offset().orElseThrow();
        List<DescribedResets.Reset> here = described.stream()
                .filter(it -> it.offset() == offset
                        && it.bank().equals(bank)
                        && it.bytes() == register.size()
                        && it.value() == value)
                .toList();
        assertThat(here).as("%s.%s at %x", bank, register.name(), offset).isNotEmpty();
        if (here.stream()
                .allMatch(it -> it.hidden() != -1
                        && (value & it.hidden()) == (value & here.getFirst().hidden()))) {
            Driver.execute(
                    run,
                    "read %s@0x%x:%d == 0x%x"
                            .formatted(
                                    bank,
                                    offset,
                                    register.size(),
                                    value & ~here.getFirst().hidden()));
        }
    }
}
