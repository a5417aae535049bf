package dev.quoin.faulttolerance;

import dev.quoin.faulttolerance.internal.FailureCounter;
import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.StimCircuit;
import dev.quoin.stabilizer.StimSampler;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.BitSet;

/**
 * Predicts from a shot's detection events which logical observables have flipped. A decoder may keep working memory, so
 * each thread needs its own.
 */
@FunctionalInterface
public interface Decoder {
    /** Makes decoders. It is serializable so that an experiment can send it to a cluster. */
    @FunctionalInterface
    interface Factory extends Serializable {
        /** A new decoder for shots with these errors. */
        Decoder create(DetectorErrorModel model);
    }

    /** The observables that are predicted to have flipped, given the detectors that fired. */
    BitSet decode(BitSet detectionEvents);

    /** Counts the shots, of those that a seed gives, in which some observable is predicted wrongly. */
    default long countFailures(StimCircuit circuit, long shots, long seed) {
        StimSampler sampler = circuit.detectorsAndObservables().seed(seed).threads(1);
        FailureCounter counter =
                new FailureCounter(this, Math.toIntExact(circuit.detectors().bits()), Math.toIntExact(sampler.bits()));
        try {
            sampler.write(shots, StimSampler.Format.B8, counter);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return counter.failures();
    }
}
