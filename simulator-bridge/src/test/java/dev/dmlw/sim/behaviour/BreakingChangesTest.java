package dev.dmlw.sim.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.source.BreakingChange;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.sim.Devices;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import dev.dmlw.sim.build.Model;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BreakingChangesTest {
    private static final Path FILE = Path.of("changing.dml").toAbsolutePath();
    private static final String HOST_USER = """
            import "utility.dml";
            import "dml12-compatibility.dml";
            port line { implement signal; }
            bank regs is dml12_compat_io_memory_access {
                register r size 4 @ 0 is (dml12_compat_read_register, dml12_compat_write_register) {
                    field f @ [0] is (dml12_compat_read_field, dml12_compat_write_field);
                }
            }
            attribute table is read_only_attr {
                param type = "D";
                method get() -> (attr_value_t) { return SIM_alloc_attr_dict(0); }
            }
            saved bool has_port;
            method post_init() { has_port = SIM_c_get_port_interface(obj, "signal", "line") != NULL; }
            """;

    private static Snapshot analyze(String body, BreakingChange... changes) {
        Options options = Options.DEFAULT.withApi(6).adopting(Set.of(changes));
        return new Analyzer().analyze(FILE, options, Map.of(FILE, "dml 1.4; device changing;\n" + body), () -> false);
    }

    private static Model build(BreakingChange... changes) throws SimulationException {
        return Devices.builder().build(analyze(HOST_USER, changes).generateC().orElseThrow());
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.MATCH_NONE,
            names = {"PORT_OBJ_PARAM", "DML12_.*"})
    void aModelCanAskWhetherAChangeIsInForce(BreakingChange change) {
        String source = "#if (!_breaking_change_%s) { error; } #if (_compat_%s) { error; }"
                .formatted(change.flag().replace('-', '_'), change.compatFlag());

        assertThat(analyze(source, change).diagnostics()).isEmpty();
        assertThat(analyze(source).diagnostics())
                .extracting(message -> message.tag().name())
                .containsExactly("EERRSTMT", "EERRSTMT");
    }

    @Test
    void portsLoseTheirProxies() throws SimulationException {
        try (Model old = build();
                Model changed =
                        build(BreakingChange.REMOVE_PORT_PROXY_IFACES, BreakingChange.REMOVE_PORT_PROXY_ATTRS)) {
            Transcript.of(old, "set regs_r 1; expect has_port == true; expect regs.r == 1");
            Transcript.of(changed, "expect has_port == false");
            assertThat(Transcript.failureOf(changed, "set regs_r 1")).hasMessageContaining("regs_r");
        }
    }

    @Test
    void modernAttributesHaveNoDictionaries() throws SimulationException {
        try (Model changed = build(BreakingChange.MODERN_ATTRIBUTES)) {
            assertThat(Transcript.failureOf(changed, "create")).hasMessageContaining("dictionaries");
        }
    }
}
