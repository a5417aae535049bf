package dev.quoin.noise.internal;

import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** One rule of a noise model. */
public interface NoiseRule extends Serializable {
    /** Adds the noise that goes before and after one operation, if the rule matches it. */
    void add(NoiseSite site, List<Operation> before, List<Operation> after);

    /** The noise of a qubit that waits for others, where a device's durations say for how long. */
    default List<Operation> whileWaiting(int qubit, double seconds) {
        return List.of();
    }

    /** What a warning calls it, if it should match something. */
    default Optional<String> description() {
        return Optional.empty();
    }

    /** How long a delay is, or a refusal if it is in samples of unknown length. */
    static double seconds(Operation.Delay delay) {
        if (delay.unit() != Operation.Delay.Unit.SECONDS) {
            throw new QuoinException(
                    "the noise model cannot tell how long a delay in dt is; give it in seconds, or run it for a target that states its dt");
        }
        return delay.duration();
    }
}
