package dev.quoin.remote.mock.internal.ibm;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Writes QPY after Qiskit's description of the format, for a circuit with one register of bits, {@code c}. */
final class QpyWriter {
    private final int version;
    private final int qubits;
    private final int bits;
    private final List<byte[]> instructions = new ArrayList<>();

    QpyWriter(int version, int qubits, int bits) {
        this.version = version;
        this.qubits = qubits;
        this.bits = bits;
    }

    /** Big-endian. A character is one byte. */
    static byte[] pack(Object... fields) {
        ByteBuffer out = ByteBuffer.allocate(1 << 16);
        for (Object field : fields) {
            if (field instanceof Character key) {
                out.put((byte) key.charValue());
            } else if (field instanceof Short value) {
                out.putShort(value);
            } else if (field instanceof Integer value) {
                out.putInt(value);
            } else if (field instanceof Long value) {
                out.putLong(value);
            } else if (field instanceof Double value) {
                out.putDouble(value);
            } else {
                out.put(field instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) field);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] value(char type, byte[] data) {
        return pack(type, (long) data.length, data);
    }

    static byte[] angle(double radians) {
        return value('f', pack(Long.reverseBytes(Double.doubleToLongBits(radians))));
    }

    /** An element of the vector t, whose UUID is its index. */
    static byte[] element(long index) {
        return pack((short) 1, 20L, 0L, index, index, "t");
    }

    QpyWriter add(String name, List<Integer> onQubits, List<Integer> onBits, byte[]... values) {
        return add(name, pack('\0', (short) 0, 0L), new byte[0], onQubits, onBits, values);
    }

    /** {@code condition} is its three fields of the header, and {@code subject} what follows the name. */
    QpyWriter add(
            String name,
            byte[] condition,
            byte[] subject,
            List<Integer> onQubits,
            List<Integer> onBits,
            byte[]... values) {
        int controls = name.startsWith("C") ? 1 : 0;
        instructions.add(pack(
                (short) name.length(),
                (short) 0,
                (short) values.length,
                onQubits.size(),
                onBits.size(),
                condition,
                controls,
                controls,
                name,
                subject,
                pack(onQubits.stream().map(qubit -> pack('q', qubit)).toArray()),
                pack(onBits.stream().map(bit -> pack('c', bit)).toArray()),
                pack((Object[]) values)));
        return this;
    }

    byte[] circuit() {
        return pack(
                (short) 1,
                'f',
                (short) 8,
                qubits,
                bits,
                2L,
                1,
                (long) instructions.size(),
                version >= 12 ? pack(0) : "",
                "n",
                0.5,
                "{}",
                'c',
                '\1',
                bits,
                (short) 1,
                '\1',
                "c",
                pack(LongStream.range(0, bits).boxed().toArray()),
                version >= 15 ? pack(0) : "",
                0L,
                pack(instructions.toArray()),
                (short) 0,
                '\0',
                -1,
                -1,
                -1,
                0,
                0);
    }

    byte[] file() {
        return pack(
                "QISKIT", (char) version, '\2', '\0', '\0', 1L, 'p', 'q', version >= 16 ? pack(28L) : "", circuit());
    }
}
