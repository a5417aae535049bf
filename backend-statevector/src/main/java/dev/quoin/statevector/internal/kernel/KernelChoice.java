package dev.quoin.statevector.internal.kernel;

import dev.quoin.backend.Request;
import dev.quoin.backend.internal.simulation.InstructionList;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Chooses between the SIMD kernels and their scalar twins. */
public final class KernelChoice {
    /** Until the JIT has compiled them, SIMD kernels are far slower than scalar ones, and a small state never pays back. */
    private static final int SMALLEST_FOR_SIMD = 10;

    /** In gates times amplitudes, the work that scalar kernels finish while a new JVM is still compiling the SIMD ones. */
    private static final double LEAST_WORK_FOR_SIMD = 0x1p31;

    private static final Map<Request.Precision, Kernels> BEST = new ConcurrentHashMap<>();
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private KernelChoice() {}

    /** The SIMD kernels if they can be loaded, and otherwise their scalar twins. */
    public static Kernels best(Request.Precision precision) {
        return BEST.computeIfAbsent(precision, KernelChoice::load);
    }

    /** The scalar kernels, with the layout of a vector of this size. */
    public static Kernels scalar(Request.Precision precision, int laneBits) {
        if (laneBits == 0) {
            return precision == Request.Precision.SINGLE ? new FloatScalarKernels() : new DoubleScalarKernels();
        }
        return precision == Request.Precision.SINGLE ? new FloatKernels(laneBits) : new DoubleKernels(laneBits);
    }

    /** The kernels that are fastest on a state of this size. */
    public static Kernels forQubits(int qubits, Request.Precision precision) {
        return qubits < SMALLEST_FOR_SIMD ? scalar(precision, 0) : best(precision);
    }

    /**
     * The kernels that are fastest for one request. The system property {@code quoin.singleRun} says that the process will make no
     * other, so that this one alone must repay the JIT's work.
     */
    public static Kernels forRequest(int qubits, InstructionList program, Request request) {
        if (Boolean.getBoolean("quoin.singleRun") && !program.branches() && !program.hasLoops()) {
            long passes = program.size()
                    + request.observables().stream()
                            .mapToLong(sum -> sum.terms().size())
                            .sum();
            if (Math.scalb((double) passes, qubits) < LEAST_WORK_FOR_SIMD) {
                return scalar(request.precision(), 0);
            }
        }
        return forQubits(qubits, request.precision());
    }

    private static Kernels load(Request.Precision precision) {
        String reason = "start Java with --add-modules jdk.incubator.vector to run several times faster";
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            try {
                // By name, so that nothing links against the module where it is absent.
                return Class.forName(KernelChoice.class.getPackageName()
                                + (precision == Request.Precision.SINGLE ? ".Float" : ".Double") + "VectorKernels")
                        .asSubclass(Kernels.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                reason = "the SIMD ones failed to load: " + Objects.requireNonNullElse(e.getCause(), e);
            }
        }
        if (!WARNED.getAndSet(true)) {
            System.getLogger("dev.quoin.statevector")
                    .log(System.Logger.Level.WARNING, "Quoin is using scalar kernels; " + reason);
        }
        return scalar(precision, 0);
    }
}
