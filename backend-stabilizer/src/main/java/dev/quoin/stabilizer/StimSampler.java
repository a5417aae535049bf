package dev.quoin.stabilizer;

import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.frame.BatchSampler;
import dev.quoin.stabilizer.internal.frame.FrameSimulator;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/** Streams the shots of a {@link StimCircuit} in bounded memory. Immutable; each setting returns a new sampler. */
public final class StimSampler {
    /** Stim's formats for results. */
    public enum Format {
        /** Stim's {@code 01}: a line of digits for each shot, with the first bit leftmost. */
        TEXT,
        /** Stim's {@code b8}: each shot in whole bytes, with the first bit lowest. */
        B8
    }

    private final Bytecode code;
    private final FrameSimulator.Mode mode;
    private final OptionalLong seed;
    private final int threads;

    StimSampler(Bytecode code, FrameSimulator.Mode mode) {
        this(code, mode, OptionalLong.empty(), Runtime.getRuntime().availableProcessors());
    }

    private StimSampler(Bytecode code, FrameSimulator.Mode mode, OptionalLong seed, int threads) {
        this.code = code;
        this.mode = mode;
        this.seed = seed;
        this.threads = threads;
    }

    /** The number of bits in a shot. */
    public long bits() {
        return mode.outputs(code);
    }

    /** Sets the seed. The same number of shots is then the same each time, on any number of threads. */
    public StimSampler seed(long value) {
        return new StimSampler(code, mode, OptionalLong.of(value), threads);
    }

    /** Limits the threads; by default, one for each core. */
    public StimSampler threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be at least 1, but got " + count);
        }
        return new StimSampler(code, mode, seed, count);
    }

    /** Writes shots to a stream, and flushes it. */
    public void write(long shots, Format format, OutputStream out) throws IOException {
        if (shots < 0 || shots > 1L << 60) {
            throw new IllegalArgumentException("shots must be from 0 to 2^60, but got " + shots);
        }
        BatchSampler sampler =
                new BatchSampler(code, mode, shots, seed.orElseGet(() -> new SplittableRandom().nextLong()));
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16);

        try {
            sampler.inOrder(threads, batch -> {
                try {
                    if (format == Format.B8) {
                        batch.writeBytes(buffered);
                    } else {
                        batch.writeText(buffered);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
        buffered.flush();
    }
}
