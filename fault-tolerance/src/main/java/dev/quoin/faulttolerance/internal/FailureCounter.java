package dev.quoin.faulttolerance.internal;

import dev.quoin.faulttolerance.Decoder;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.BitSet;

/** Decodes shots as they are written to it in Stim's format {@code b8}, each with its observables after its detectors. */
public final class FailureCounter extends OutputStream {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final Decoder decoder;
    private final int detectors;
    private final int stride;

    /** The current shot, padded to whole words. */
    private final byte[] shot;

    private final BitSet events = new BitSet();
    private final BitSet flipped = new BitSet();
    private int filled;
    private long failures;

    /** A shot has {@code bits} bits, of which the first are its detectors. */
    public FailureCounter(Decoder decoder, int detectors, int bits) {
        this.decoder = decoder;
        this.detectors = detectors;
        stride = (bits + 7) / 8;
        shot = new byte[(bits + 63) / 64 * Long.BYTES];
    }

    /** How many shots were decoded wrongly. */
    public long failures() {
        return failures;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int at = offset; at < offset + length; ) {
            int count = Math.min(stride - filled, offset + length - at);
            System.arraycopy(bytes, at, shot, filled, count);
            at += count;
            filled += count;
            if (filled == stride) {
                filled = 0;
                decode();
            }
        }
    }

    private void decode() {
        events.clear();
        flipped.clear();
        for (int at = 0; at < shot.length; at += Long.BYTES) {
            for (long word = (long) LONGS.get(shot, at); word != 0; word &= word - 1) {
                int bit = Byte.SIZE * at + Long.numberOfTrailingZeros(word);
                if (bit < detectors) {
                    events.set(bit);
                } else {
                    flipped.set(bit - detectors);
                }
            }
        }
        failures += decoder.decode(events).equals(flipped) ? 0 : 1;
    }
}
