package dev.quoin.statevector.internal.kernel;

import dev.quoin.backend.Request;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gets the main kernels compiled on a spare core, while a large state is being planned for and allocated. */
public final class WarmUp {
    private static final int SMALLEST_STATE = 21;
    /**
     * Each kernel's calls in each round. The JIT wants more of them the longer its queue is, and they cost nothing once
     * it is done.
     */
    private static final List<Integer> CALLS = List.of(1200, 4800, 20_000);

    private static final Set<Request.Precision> DONE = ConcurrentHashMap.newKeySet();

    private WarmUp() {}

    /** Starts the thread, once for each precision, if the state is large enough to repay it. */
    public static void start(int qubits, Kernels kernels, Request request) {
        if (qubits >= SMALLEST_STATE && kernels.lanes > 1 && request.threads() > 1 && DONE.add(request.precision())) {
            Thread thread = new Thread(() -> run(kernels), "quoin-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Many short calls, so that the JIT compiles whole methods and not also their running loops. */
    private static void run(Kernels kernels) {
        int group = kernels.group;
        Object array = kernels.allocate(32 * group);
        int free = group;
        int[] strides = {2 * group, 4 * group, 8 * group};
        int[] entries = new int[2];
        List<Runnable> calls = List.of(
                () -> kernels.rotate(array, 0, free, array, entries, 8 * group, 16 * group, 1, 1),
                () -> kernels.rotateThree(array, 0, group, strides, array),
                () -> kernels.rotateLane(array, 0, free, array, entries, 1, 8 * group, array, 1),
                () -> kernels.scale(array, 0, free, array),
                () -> kernels.diagonal(array, 0, free, array, entries),
                () -> kernels.overlap(array, 0, free, array, 0, 0, 0, array));
        for (int count : CALLS) {
            for (Runnable call : calls) {
                for (int i = 0; i < count; i++) {
                    call.run();
                }
            }
        }
    }
}
