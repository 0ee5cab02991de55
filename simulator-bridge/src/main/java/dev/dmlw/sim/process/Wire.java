package dev.dmlw.sim.process;

import dev.dmlw.sim.RawText;
import dev.dmlw.sim.Value;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Values as bytes on the channel: a tag, then big-endian numbers and counts. The runtime's wire.c is its other end. */
final class Wire {
    private Wire() {}

    static void write(DataOutputStream out, Value value) throws IOException {
        switch (value) {
            case Value.Nil() -> out.write('n');
            case Value.Bool(boolean truth) -> out.write(truth ? 'T' : 'F');
            case Value.Int(BigInteger number) -> {
                out.write(number.signum() < 0 ? 'i' : 'u');
                out.writeLong(number.longValue());
            }
            case Value.Real(double number) -> {
                out.write('f');
                out.writeDouble(number);
            }
            case Value.Text(String text) -> write(out, 's', RawText.encode(text));
            case Value.Reference(String name) -> write(out, 'o', name.getBytes(StandardCharsets.UTF_8));
            case Value.Data data -> write(out, 'd', data.bytes());
            case Value.Sequence(List<Value> items) -> write(out, 'l', items.size(), items);
            case Value.Dictionary(List<Value> items) -> write(out, 'D', items.size() / 2, items);
        }
    }

    static Value read(DataInputStream in) throws IOException {
        int tag = in.readUnsignedByte();
        return switch (tag) {
            case 'n' -> new Value.Nil();
            case 'T', 'F' -> new Value.Bool(tag == 'T');
            case 'i' -> Value.of(in.readLong());
            case 'u' -> Value.ofUnsigned(in.readLong());
            case 'f' -> new Value.Real(in.readDouble());
            case 's' -> new Value.Text(RawText.decode(bytes(in)));
            case 'o' -> new Value.Reference(new String(bytes(in), StandardCharsets.UTF_8));
            case 'd' -> Value.Data.of(bytes(in));
            case 'l' -> new Value.Sequence(items(in, count(in)));
            case 'D' -> new Value.Dictionary(items(in, 2L * count(in)));
            default -> throw new IOException("unknown tag " + tag);
        };
    }

    private static void write(DataOutputStream out, char tag, byte[] bytes) throws IOException {
        out.write(tag);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static void write(DataOutputStream out, char tag, int count, List<Value> items) throws IOException {
        out.write(tag);
        out.writeInt(count);
        for (Value item : items) {
            write(out, item);
        }
    }

    private static List<Value> items(DataInputStream in, long count) throws IOException {
        List<Value> items = new ArrayList<>();
        for (long left = count; left > 0; left--) {
            items.add(read(in));
        }
        return items;
    }

    private static byte[] bytes(DataInputStream in) throws IOException {
        int count = count(in);
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new IOException("the channel ends inside a value");
        }
        return bytes;
    }

    private static int count(DataInputStream in) throws IOException {
        int count = in.readInt();
        if (count < 0) {
            throw new IOException("negative count " + count);
        }
        return count;
    }
}
