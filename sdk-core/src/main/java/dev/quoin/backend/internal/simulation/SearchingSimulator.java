package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Request;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;

/**
 * A simulator whose cost depends on more than a circuit's size, so that learning it takes a search or a trial run. When it is
 * chosen by name it accepts whatever it might manage. {@code auto} asks it only when nothing else is cheap.
 */
public interface SearchingSimulator {
    /** About what it takes to fuse an operation into a block, and to work out its matrices. */
    double NANOS_PER_OPERATION = 1000;
    /**
     * A plan that is known to end in good time, and is exact unless the request has a tolerance. The effort is counted in
     * work and not by the clock, so the answer is always the same.
     *
     * @param effort about how many nanoseconds may go on finding out
     * @throws UnsupportedRequestException if that effort finds none
     */
    Simulator.Plan search(Request request, double effort);

    /** Refuses a circuit that takes more than the effort just to be fused into blocks. */
    static void requireShort(Request request, double effort) {
        if (request.circuit().operations().size() * NANOS_PER_OPERATION > effort) {
            throw new UnsupportedRequestException(
                    "the circuit is too long for a trial; choose this backend by name to try it");
        }
    }
}
