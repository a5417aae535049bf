package dev.quoin.benchmarks;

import dev.quoin.backend.Request;
import dev.quoin.statevector.internal.kernel.KernelChoice;
import dev.quoin.statevector.internal.kernel.Kernels;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;

/** JMH on the state vector's main kernels, in nanoseconds for each amplitude of a block. */
@Command(name = "kernels", description = "The state vector's main kernels, by JMH.")
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(1 << KernelBenchmark.BITS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark implements Callable<Integer> {
    static final int BITS = 17;
    private static final int[] STRIDES = {2 << 5, 2 << 9, 2 << 14};

    /** Whether they are the Vector API's. */
    @Param({"true", "false"})
    public boolean simd;

    private Kernels kernels = KernelChoice.scalar(Request.Precision.DOUBLE, 0);
    private final Object block = kernels.allocate(2 << BITS);
    private final Object table = kernels.allocate(1 << 10);
    private int[] entries = {};

    /** For JMH. */
    public KernelBenchmark() {}

    /** Chooses the kernels. */
    @Setup
    public void choose() {
        kernels = simd ? KernelChoice.best(Request.Precision.DOUBLE) : kernels;
        entries = new int[1 << (BITS - 2 - kernels.laneBits)];
    }

    private int free() {
        return (2 << BITS) - kernels.group - STRIDES[0] - STRIDES[1];
    }

    /** Phases and two rotations. */
    @Benchmark
    public void rotate() {
        kernels.rotate(block, 0, free(), table, entries, STRIDES[0], STRIDES[1], 0.1, 0.2);
    }

    /** Three rotations. */
    @Benchmark
    public void rotateThree() {
        kernels.rotateThree(block, 0, free() - STRIDES[2], STRIDES, table);
    }

    @Override
    public Integer call() throws RunnerException {
        new org.openjdk.jmh.runner.Runner(new OptionsBuilder()
                        .include(KernelBenchmark.class.getName())
                        .build())
                .run();
        return 0;
    }
}
