package dev.dmlw.sim.scenario;

/** What a software access goes to. */
public sealed interface Target {
    String text();

    /** A register or a field, such as {@code regs.lane[2].ctrl}. */
    record Named(String name) implements Target {
        @Override
        public String text() {
            return name;
        }
    }

    /** Bytes of a bank, whose value is in the bank's byte order. The offset is unsigned. */
    record Range(String bank, long offset, int size) implements Target {
        public static final int MAX_SIZE = 4096;

        @Override
        public String text() {
            return "%s@0x%x:%s".formatted(bank, offset, size);
        }
    }
}
