package dev.quoin.faulttolerance;

import dev.quoin.faulttolerance.internal.matching.MatchingGraph;
import dev.quoin.faulttolerance.internal.matching.SparseBlossom;
import dev.quoin.stabilizer.DetectorErrorModel;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Decodes by minimum-weight perfect matching (Dennis, Kitaev, Landahl and Preskill, arXiv:quant-ph/0110143), with the
 * sparse blossom algorithm (Higgott and Gidney, arXiv:2303.15933). Each graphlike part of an error is an edge of weight
 * ln((1 − p)/p), and the likeliest set of edges that explains a shot gives the prediction. It is not thread-safe.
 *
 * <pre>{@code
 * Decoder decoder = MatchingDecoder.of(circuit.errorModel(DetectorErrorModel.Option.DECOMPOSE));
 * }</pre>
 */
public final class MatchingDecoder implements Decoder {
    /** One for each 64 observables. They have the same edges, and so find the same matching. */
    private final SparseBlossom[] matchers;

    private MatchingDecoder(DetectorErrorModel model) {
        matchers = new SparseBlossom[Math.max(1, (model.observables() + Long.SIZE - 1) / Long.SIZE)];
        Arrays.setAll(matchers, word -> new SparseBlossom(new MatchingGraph(model, Long.SIZE * word)));
    }

    /**
     * The decoder for a model. Errors that are not graphlike are decomposed first, and none is skipped.
     *
     * @throws dev.quoin.circuit.QuoinException if an error cannot be decomposed
     */
    public static MatchingDecoder of(DetectorErrorModel model) {
        return new MatchingDecoder(model.decomposed());
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalArgumentException if no errors of the model give these events
     */
    @Override
    public BitSet decode(BitSet detectionEvents) {
        long[] words = new long[matchers.length];
        for (int word = 0; word < words.length; word++) {
            words[word] = matchers[word].decode(detectionEvents);
        }
        return BitSet.valueOf(words);
    }
}
