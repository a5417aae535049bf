package dev.quoin.spark.internal;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.SerializationStream;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Writes a shuffle's records, each a number and an array of bytes, as they are. Java's serialisation is slower, and
 * Kryo needs more of the JDK opened to it.
 */
@SuppressWarnings("TypeParameterUnusedInFormals") // The signatures are Spark's.
final class PieceSerializer extends Serializer implements Serializable {
    private static final long serialVersionUID = 1;

    /** Records need no header, so Spark may sort them as bytes. */
    @Override
    public boolean supportsRelocationOfSerializedObjects() {
        return true;
    }

    @Override
    public SerializerInstance newInstance() {
        return new SerializerInstance() {
            @Override
            public SerializationStream serializeStream(OutputStream out) {
                return new Writer(new DataOutputStream(out));
            }

            @Override
            public DeserializationStream deserializeStream(InputStream in) {
                return new Reader(new DataInputStream(in));
            }

            @Override
            public <T> ByteBuffer serialize(T value, ClassTag<T> type) {
                throw new UnsupportedOperationException("a shuffle uses only streams");
            }

            @Override
            public <T> T deserialize(ByteBuffer bytes, ClassTag<T> type) {
                throw new UnsupportedOperationException("a shuffle uses only streams");
            }

            @Override
            public <T> T deserialize(ByteBuffer bytes, ClassLoader loader, ClassTag<T> type) {
                return deserialize(bytes, type);
            }
        };
    }

    private interface Io<T> {
        T run() throws IOException;
    }

    private interface Step {
        void run() throws IOException;
    }

    /** Spark tells the end of a stream, and a lost executor, by exceptions that its Scala does not declare. */
    @SuppressWarnings("unchecked")
    private static <T, E extends Exception> T undeclared(Io<T> io) throws E {
        try {
            return io.run();
        } catch (IOException e) {
            throw (E) e;
        }
    }

    private static void run(Step step) {
        undeclared(() -> {
            step.run();
            return step;
        });
    }

    private static final class Writer extends SerializationStream {
        private final DataOutputStream out;

        Writer(DataOutputStream out) {
            this.out = out;
        }

        @Override
        public <T> SerializationStream writeKey(T key, ClassTag<T> type) {
            run(() -> out.writeInt((Integer) key));
            return this;
        }

        @Override
        public <T> SerializationStream writeObject(T value, ClassTag<T> type) {
            run(() -> {
                out.writeInt(((byte[]) value).length);
                out.write((byte[]) value);
            });
            return this;
        }

        @Override
        public void flush() {
            run(out::flush);
        }

        @Override
        public void close() {
            run(out::close);
        }
    }

    @SuppressWarnings("unchecked")
    private static final class Reader extends DeserializationStream {
        private final DataInputStream in;

        Reader(DataInputStream in) {
            this.in = in;
        }

        @Override
        public <T> T readKey(ClassTag<T> type) {
            return (T) undeclared(() -> Integer.valueOf(in.readInt()));
        }

        @Override
        public <T> T readObject(ClassTag<T> type) {
            return (T) undeclared(() -> {
                try {
                    byte[] bytes = new byte[in.readInt()];
                    in.readFully(bytes);
                    return bytes;
                } catch (EOFException e) {
                    // Spark would take that for the end of the records.
                    throw new IOException("a piece of the state was cut short", e);
                }
            });
        }

        @Override
        public void close() {
            run(in::close);
        }
    }
}
