package dev.quoin.statevector.internal.kernel;

import dev.quoin.backend.Request;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Chooses between the SIMD kernels and their scalar twins. */
public final class KernelChoice {
    /** Until the JIT has compiled them, SIMD kernels are far slower than scalar ones, and a small state never pays back. */
    private static final int SMALLEST_FOR_SIMD = 10;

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
