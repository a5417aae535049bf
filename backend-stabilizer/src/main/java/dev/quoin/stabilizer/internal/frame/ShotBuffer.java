package dev.quoin.stabilizer.internal.frame;

import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.stabilizer.internal.BitArrays;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** A batch's outputs, transposed so that each shot's bits lie together, lowest first and padded to whole bytes. */
public final class ShotBuffer {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int CHUNK = 1 << 16;
    /** This many squares side by side fill a cache line of each shot. */
    private static final int STRIPE = 8 * 64;

    private final int bits;
    private final int stride;
    private final byte[] bytes;
    private int count;

    ShotBuffer(int bits, int words) {
        this.bits = bits;
        stride = (bits + 7) / 8;
        bytes = new byte[64 * words * stride + Long.BYTES];
    }

    /** Takes the first {@code shots} shots of some rows, which it ruins. */
    void load(long[][] rows, int shots) {
        count = shots;
        for (int first = 0; first < rows.length; first += STRIPE) {
            int end = Math.min(rows.length, first + STRIPE);
            for (int square = first; square < end; square += 64) {
                BitArrays.transpose(rows, square);
            }
            for (int lane = 0; lane < 64; lane++) {
                scatter(rows, first, end, lane);
            }
        }
    }

    private void scatter(long[][] rows, int first, int end, int lane) {
        // Only a shot's last word can be partial, and that must leave the start of the next shot as it is.
        int whole = Math.min(end, stride / Long.BYTES * 64);
        for (int shot = lane; shot < count; shot += 64) {
            int at = shot * stride + first / 8;
            for (int square = first; square < whole; square += 64, at += Long.BYTES) {
                LONGS.set(bytes, at, rows[square + lane][shot >> 6]);
            }
            if (whole < end) {
                LONGS.set(
                        bytes,
                        at,
                        ((long) LONGS.get(bytes, at) & (-1L << (8 * stride))) | rows[whole + lane][shot >> 6]);
            }
        }
    }

    /** Writes Stim's format {@code b8}. */
    public void writeBytes(OutputStream out) throws IOException {
        for (int at = 0; at < count * stride; at += CHUNK) {
            out.write(bytes, at, Math.min(CHUNK, count * stride - at));
        }
    }

    /** Writes Stim's format {@code 01}. */
    public void writeText(OutputStream out) throws IOException {
        byte[] line = new byte[8 * stride + 1];
        for (int shot = 0; shot < count; shot++) {
            for (int i = 0; i < stride; i++) {
                // Spreads eight bits over eight bytes, and makes each a digit.
                long spread = ((bytes[shot * stride + i] & 0xFFL) * 0x0101_0101_0101_0101L) & 0x8040_2010_0804_0201L;
                LONGS.set(
                        line,
                        8 * i,
                        (((spread + 0x7F7F_7F7F_7F7F_7F7FL) >>> 7) & 0x0101_0101_0101_0101L) | 0x3030_3030_3030_3030L);
            }
            line[bits] = '\n';
            out.write(line, 0, bits + 1);
        }
    }

    /** By outcome key, which has the first bit rightmost. */
    Map<String, Long> counts() {
        Map<ByteBuffer, long[]> distinct = new HashMap<>();
        for (int shot = 0; shot < count; shot++) {
            distinct.computeIfAbsent(ByteBuffer.wrap(bytes, shot * stride, stride), key -> new long[1])[0]++;
        }
        Map<String, Long> counts = new HashMap<>();
        distinct.forEach((shot, tally) -> {
            int start = shot.position();
            counts.put(OutcomeKeys.key(bits, bit -> ((bytes[start + bit / 8] >> (bit % 8)) & 1) != 0), tally[0]);
        });
        return counts;
    }
}
