package dev.quoin.pauli.internal;

import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.TransferMatrix;
import dev.quoin.internal.util.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sum of Pauli strings that is carried backwards through blocks. A large sum is kept in shards, which threads share. How it
 * is divided depends on its size alone, so the number of threads changes no digit.
 */
final class PauliOperator {
    private static final int SHARDS = 32;
    private static final int WORTH_SHARDING = 1 << 15;

    private final int words;
    private final double threshold;
    private final Workers workers;
    private final List<StringList> shards = new ArrayList<>();
    private final double[] dropped = new double[SHARDS];

    /** One product, on qubits below {@code qubits}. Strings whose coefficients fall below the threshold are dropped. */
    PauliOperator(int qubits, PauliString product, double coefficient, double threshold, Workers workers) {
        words = 1 + Math.max(0, qubits - 1) / StringList.QUBITS_PER_WORD;
        this.threshold = threshold;
        this.workers = workers;
        StringList first = new StringList(words);
        first.addIdentity(coefficient);
        product.support().stream()
                .forEach(qubit -> first.flip(
                        0, new int[] {qubit}, (product.hasX(qubit) ? 1 : 0) | (product.hasZ(qubit) ? 2 : 0)));
        shards.add(first);
    }

    long size() {
        long size = 0;
        for (StringList shard : shards) {
            size += shard.size;
        }
        return size;
    }

    /** The size of one string with its coefficient. */
    int bytesPerString() {
        return Long.BYTES * words + Double.BYTES;
    }

    /** The sum of the sizes of the coefficients that were dropped. */
    double dropped() {
        return Arrays.stream(dropped).sum();
    }

    /** The sum of the coefficients. Once every qubit has met its initial state, that is the expectation value. */
    double total() {
        return shards.stream()
                .flatMapToDouble(shard -> Arrays.stream(shard.coefficients, 0, shard.size))
                .sum();
    }

    /** Carries it back through a block on some qubits, and returns the number of strings that had to be merged. */
    long carry(int[] qubits, TransferMatrix transfer) {
        while (shards.size() < SHARDS && size() > WORTH_SHARDING) {
            shards.add(new StringList(words));
        }
        int count = shards.size();
        boolean[] alone = loneProducts(transfer);
        StringList[][] branching = new StringList[count][count];
        workers.run(
                count, (worker, task) -> renameOrSetAside((int) task, qubits, transfer, alone, branching[(int) task]));
        long[] made = new long[count];
        workers.run(count, (worker, task) -> {
            int shard = (int) task;
            StringList own = shards.get(shard);
            int from = own.size;
            for (StringList[] fromShard : branching) {
                if (fromShard[shard] != null) {
                    branch(fromShard[shard], qubits, transfer, own);
                }
            }
            made[shard] = (long) own.size - from;
            own.merge(from);
            dropped[shard] += own.dropBelow(threshold, from);
        });
        return Arrays.stream(made).sum();
    }

    /** The products that become a single one which no other becomes, so that their strings need no merging. */
    private static boolean[] loneProducts(TransferMatrix transfer) {
        int[] sources = new int[transfer.size()];
        for (int product = 0; product < sources.length; product++) {
            for (int term = 0; term < transfer.terms(product); term++) {
                sources[transfer.image(product, term)]++;
            }
        }
        boolean[] alone = new boolean[sources.length];
        for (int product = 0; product < sources.length; product++) {
            alone[product] = transfer.terms(product) == 1 && sources[transfer.image(product, 0)] == 1;
        }
        return alone;
    }

    /** Strings that can meet agree outside the block, so their letters there choose the shard that they are set aside for. */
    private void renameOrSetAside(
            int shard, int[] qubits, TransferMatrix transfer, boolean[] alone, StringList[] aside) {
        StringList own = shards.get(shard);
        double lost = 0;
        for (int string = own.size - 1; string >= 0; string--) {
            int product = own.product(string, qubits);
            if (alone[product]) {
                if (product == 0) {
                    continue;
                }
                own.flip(string, qubits, product ^ transfer.image(product, 0));
                double coefficient = own.coefficients[string] * transfer.weight(product, 0);
                own.coefficients[string] = coefficient;
                if (Math.abs(coefficient) >= threshold) {
                    continue;
                }
                lost += Math.abs(coefficient);
            } else if (transfer.terms(product) > 0) {
                own.flip(string, qubits, product);
                int target = (int) (own.hash(string) >>> 20) & (aside.length - 1);
                own.flip(string, qubits, product);
                if (aside[target] == null) {
                    aside[target] = new StringList(words);
                }
                aside[target].add(own, string, own.coefficients[string]);
            }
            own.remove(string);
        }
        dropped[shard] += lost;
    }

    private static void branch(StringList strings, int[] qubits, TransferMatrix transfer, StringList out) {
        for (int string = 0; string < strings.size; string++) {
            int product = strings.product(string, qubits);
            for (int term = 0; term < transfer.terms(product); term++) {
                int added = out.add(strings, string, strings.coefficients[string] * transfer.weight(product, term));
                out.flip(added, qubits, product ^ transfer.image(product, term));
            }
        }
    }
}
