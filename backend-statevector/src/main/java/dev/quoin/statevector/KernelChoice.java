package dev.quoin.statevector;

import java.util.Objects;

/** Chooses between the SIMD kernels and their scalar twins. */
final class KernelChoice {
    /** Until the JIT has compiled them, SIMD kernels are far slower than scalar ones, and a small state never pays back. */
    private static final int SMALLEST_FOR_SIMD = 10;

    private static final Kernels SCALAR = new ScalarKernels();

    private KernelChoice() {}

    private static final class Holder {
        static final Kernels BEST = load();
    }

    static Kernels best() {
        return Holder.BEST;
    }

    static Kernels forQubits(int qubits) {
        return qubits < SMALLEST_FOR_SIMD ? SCALAR : best();
    }

    private static Kernels load() {
        String reason = "start Java with --add-modules jdk.incubator.vector to run several times faster";
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            try {
                // By name, so that nothing links against the module where it is absent.
                return Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
                        .asSubclass(Kernels.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException | LinkageError e) {
                reason = "the SIMD ones failed to load: " + Objects.requireNonNullElse(e.getCause(), e);
            }
        }
        System.getLogger("dev.quoin.statevector")
                .log(System.Logger.Level.WARNING, "Quoin is using scalar kernels; " + reason);
        return SCALAR;
    }
}
