package dev.dmlw.compiler.regmap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.Devices;
import dev.dmlw.compiler.analysis.Snapshot;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterMapTest {
    private static List<String> rows(Snapshot snapshot) {
        return snapshot.registerMap().banks().stream()
                .flatMap(Repeated::stream)
                .flatMap(bank -> bank.registers().stream()
                        .flatMap(Repeated::stream)
                        .map(register -> bank.name() + "." + row(register)))
                .toList();
    }

    private static String row(RegisterMap.Register register) {
        String offset = register.offset().isPresent()
                ? Long.toHexString(register.offset().getAsLong())
                : "-";
        return "%s @%s:%d =%x %s"
                        .formatted(register.name(), offset, register.size(), register.reset(), register.access())
                + register.fields().stream()
                        .map(field -> " | %s[%d:%d] =%x %s"
                                .formatted(field.name(), field.msb(), field.lsb(), field.reset(), field.access()))
                        .collect(Collectors.joining());
    }

    @Test
    void resetValuesAndAccessComeFromTheResolvedModel() {
        assertThat(rows(Devices.analyze("""
                import "utility.dml";
                template flag is write_1_clears {}
                bank b {
                    param register_size = 2;
                    register hidden is (unmapped, ones);
                    register status @ 2 {
                        param init_val = 0xa5f0;
                        field high @ [11:8] is (flag, clear_on_read, sticky);
                        field low @ [7:4] { param init_val = 3; }
                    }
                    register id @ 0 is read_only { field part @ [7:0]; }
                }
                """)))
                .containsExactly(
                        "b.id @0:2 =0 read_only | part[7:0] =0 read_only",
                        "b.status @2:2 =a530 read_write | low[7:4] =3 read_write | high[11:8] =5 clear_on_read write_1_clears",
                        "b.hidden @-:2 =ffff ones");
    }

    @Test
    void arraysExpandWithTheirOwnOffsetsValuesAndBits() {
        assertThat(rows(Devices.analyze("""
                subdevice s { bank b[n < 2] {
                    param name = "port0";
                    group lane[i < 2] {
                        register slot size 1 @ i == 0 ? 0x10 : 0x24 {
                            field f[k < 2] @ [4 * k + 3 : 4 * k] { param init_val = 4 * n + 2 * i + k; }
                        }
                    }
                } }
                """)))
                .containsExactly(
                        "s.port0[0].lane[0].slot @10:1 =10 read_write | f[0][3:0] =0 read_write | f[1][7:4] =1 read_write",
                        "s.port0[0].lane[1].slot @24:1 =32 read_write | f[0][3:0] =2 read_write | f[1][7:4] =3 read_write",
                        "s.port0[1].lane[0].slot @10:1 =54 read_write | f[0][3:0] =4 read_write | f[1][7:4] =5 read_write",
                        "s.port0[1].lane[1].slot @24:1 =76 read_write | f[0][3:0] =6 read_write | f[1][7:4] =7 read_write");
    }

    @Test
    void bigEndianBitNumbersAreTurnedAround() {
        Snapshot snapshot = Devices.analyze("bitorder be; bank b { register r size 2 @ 0 { field top @ [0:3]; } }");

        assertThat(rows(snapshot)).containsExactly("b.r @0:2 =0 read_write | top[15:12] =0 read_write");
        assertThat(snapshot.registerMap().banks().getFirst().get(0).bigEndianBits())
                .isTrue();
    }

    @Test
    void aLargeArrayIsOneEntryWhoseElementsAreWorkedOutOnDemand() {
        Repeated<RegisterMap.Register> array = Devices.analyze(
                        "bank b { register r[i < 100_000] size 4 @ 0xffff_0000_0000_0000 + 8 * i; }")
                .registerMap()
                .banks()
                .getFirst()
                .get(0)
                .registers()
                .getFirst();

        assertThat(array.label()).isEqualTo("r[100000]");
        assertThat(row(array.get(99_999))).isEqualTo("r[99999] @ffff0000000c34f8:4 =0 read_write");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import \"missing.dml\";",
                "method init() { nothing(); }",
                "bank b { register bad size 4 @ nowhere; }",
                "bank b { register bad size 99 @ 64; }",
                "template x { param p default 1; } template y { param p default 2; } bank b { register good is (x, y); }",
                "bank b { register good is no_such_template; }",
            })
    void errorsElsewhereLeaveTheRestOfTheMap(String mistake) {
        Snapshot snapshot = Devices.analyze("bank b { register good size 4 @ 8 { field f @ [0]; } }\n" + mistake);

        assertThat(snapshot.diagnostics()).hasSize(1);
        assertThat(rows(snapshot)).containsExactly("b.good @8:4 =0 read_write | f[0:0] =0 read_write");
    }
}
