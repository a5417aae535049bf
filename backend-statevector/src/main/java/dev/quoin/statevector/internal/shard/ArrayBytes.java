package dev.quoin.statevector.internal.shard;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Copies an array of either precision to and from bytes, in the order that lets most machines do it in bulk. */
final class ArrayBytes {
    private ArrayBytes() {}

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static void put(ByteBuffer into, Object array, int from, int length) {
        if (array instanceof double[] doubles) {
            into.asDoubleBuffer().put(doubles, from, length);
        } else {
            into.asFloatBuffer().put((float[]) array, from, length);
        }
    }

    static void get(ByteBuffer source, Object array, int from, int length) {
        if (array instanceof double[] doubles) {
            source.asDoubleBuffer().get(doubles, from, length);
        } else {
            source.asFloatBuffer().get((float[]) array, from, length);
        }
    }
}
