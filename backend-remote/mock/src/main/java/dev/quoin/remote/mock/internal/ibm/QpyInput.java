package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.server.Http.require;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The big-endian fields of Qiskit's QPY format. */
final class QpyInput {
    final int version;

    private final ByteBuffer bytes;

    QpyInput(byte[] bytes, int version) {
        this.bytes = ByteBuffer.wrap(bytes);
        this.version = version;
    }

    boolean hasMore() {
        return bytes.hasRemaining();
    }

    byte[] take(long count) {
        require(count >= 0 && count <= bytes.remaining(), 400, "the QPY data is cut short");
        byte[] taken = new byte[(int) count];
        bytes.get(taken);
        return taken;
    }

    /** The next bytes, as an input of their own. */
    QpyInput slice(long count) {
        return new QpyInput(take(count), version);
    }

    char key() {
        return (char) unsigned(1);
    }

    /** A size, a count or an index of so many bytes. */
    int unsigned(int size) {
        BigInteger value = new BigInteger(1, take(size));
        require(value.bitLength() < Integer.SIZE, 400, "the QPY data has a size that is out of range");
        return value.intValue();
    }

    long signed(int size) {
        return new BigInteger(take(size)).longValue();
    }

    String text(int size) {
        return new String(take(size), StandardCharsets.UTF_8);
    }

    String rest() {
        return text(bytes.remaining());
    }

    String uuid() {
        return HexFormat.of().formatHex(take(16));
    }
}
