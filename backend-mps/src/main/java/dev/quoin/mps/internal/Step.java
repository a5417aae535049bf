package dev.quoin.mps.internal;

import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.circuit.Complex;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A block, placed on the chain.
 *
 * @param left its first site, or −1 for a global phase
 * @param right its last site
 */
record Step(int left, int right, SampledChannel channel) {
    static Step of(Block block, SiteOrder order) {
        List<Integer> qubits = block.qubits();
        if (qubits.isEmpty()) {
            return new Step(-1, -1, new SampledChannel(block));
        }
        int first = order.site(qubits.get(0));
        int last = order.site(qubits.get(qubits.size() - 1));
        return first <= last
                ? new Step(first, last, new SampledChannel(block))
                : of(new Block(List.of(qubits.get(1), qubits.get(0)), block.operations()), order);
    }

    int[] sites() {
        return left < 0 ? new int[0] : left == right ? new int[] {left} : new int[] {left, right};
    }

    /** Whether the orthogonality centre must come to it. */
    boolean needsCentre() {
        return left < right || !channel.isUnitary();
    }

    /** Applies it, and leaves the centre on the side of the site that is needed next. */
    void apply(Chain chain, SplittableRandom random, int next) {
        Chain.Operator operator = density -> channel.draw(density, random);
        if (left < 0) {
            chain.multiply(new Complex(channel.likeliest()[0], channel.likeliest()[1]));
        } else if (left < right) {
            chain.apply(left, right, operator, next);
        } else if (channel.isUnitary()) {
            chain.rotate(left, channel.likeliest());
        } else {
            chain.apply(left, operator);
        }
    }
}
