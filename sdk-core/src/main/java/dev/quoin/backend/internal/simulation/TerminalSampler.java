package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.internal.util.Multinomial;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/**
 * The final measurements, and the classical work that follows them. It works on records: the circuit's bits, followed
 * by what each of the state's qubits was found to be.
 */
final class TerminalSampler {
    /** The state's qubits that it measures. */
    final int[] qubits;

    /** Whether different outcomes of those always give different keys, with the same probabilities. */
    final boolean keepsOutcomesApart;

    private final List<Operation> operations;
    private final IntUnaryOperator place;
    private final int bits;

    TerminalSampler(Circuit circuit, List<Operation> operations, IntUnaryOperator place) {
        this.operations = operations;
        this.place = place;
        bits = circuit.bits();
        qubits = operations.stream()
                .flatMap(operation -> operation.qubits().stream())
                .mapToInt(place::applyAsInt)
                .filter(qubit -> qubit >= 0)
                .distinct()
                .sorted()
                .toArray();
        Set<Integer> unused = new HashSet<>(OutcomeKeys.bits(circuit));
        keepsOutcomesApart = operations.stream()
                .allMatch(operation -> operation instanceof Operation.Measure measure && unused.remove(measure.bit()));
    }

    boolean isNoisy() {
        return operations.stream().anyMatch(Operation.ReadoutError.class::isInstance);
    }

    BitSet record(BitSet before, BitSet ones) {
        BitSet record = (BitSet) before.clone();
        for (int qubit = ones.nextSetBit(0); qubit >= 0; qubit = ones.nextSetBit(qubit + 1)) {
            record.set(bits + qubit);
        }
        return record;
    }

    /** Takes shots of its qubits, which follow these bits, and counts the keys that they come to. */
    StateRepresentation.Sink countInto(
            Map<String, Long> counts, Result.Builder keys, BitSet before, SplittableRandom readout) {
        return (ones, shots) -> sample(
                record(before, ones),
                0,
                (long) shots,
                readout,
                (record, same) -> counts.merge(keys.key(record), same, Long::sum));
    }

    /** Runs it on some shots that share a record, which it changes. */
    void sample(BitSet record, int from, long shots, SplittableRandom random, ObjLongConsumer<BitSet> tally) {
        long left = shots;
        for (int i = from; i < operations.size() && left > 0; i++) {
            if (operations.get(i) instanceof Operation.ReadoutError error) {
                long wrong = Multinomial.binomial(left, error.probability(record.get(error.bit())), random);
                if (wrong == left) {
                    record.flip(error.bit());
                } else if (wrong > 0) {
                    sample(flipped(record, error), i + 1, wrong, random, tally);
                    left -= wrong;
                }
            } else {
                step(operations.get(i), record);
            }
        }
        tally.accept(record, left);
    }

    /** Runs it, where it has no readout errors. */
    BitSet finish(BitSet record) {
        operations.forEach(operation -> step(operation, record));
        return record;
    }

    /** Runs it on a whole distribution, so that records that come to agree are joined at each readout error. */
    Map<BitSet, Double> spread(Map<BitSet, Double> start, IntConsumer sizeCheck) {
        Map<Integer, Integer> lastUse = new HashMap<>();
        IntStream.range(0, operations.size())
                .forEach(i -> operations.get(i).qubits().forEach(qubit -> lastUse.put(qubit, i)));
        Map<BitSet, Double> records = start;
        for (int i = 0; i < operations.size(); i++) {
            Map<BitSet, Double> next = new HashMap<>();
            for (Map.Entry<BitSet, Double> entry : records.entrySet()) {
                BitSet record = entry.getKey();
                double wrong = 0;
                if (operations.get(i) instanceof Operation.ReadoutError error) {
                    wrong = error.probability(record.get(error.bit()));
                    next.merge(flipped(record, error), wrong * entry.getValue(), Double::sum);
                }
                step(operations.get(i), record);
                if (operations.get(i) instanceof Operation.Measure measure
                        && Objects.equals(lastUse.get(measure.qubit()), i)
                        && place.applyAsInt(measure.qubit()) >= 0) {
                    record.clear(bits + place.applyAsInt(measure.qubit()));
                }
                next.merge(record, (1 - wrong) * entry.getValue(), Double::sum);
                sizeCheck.accept(next.size());
            }
            next.values().removeIf(probability -> probability == 0);
            records = next;
        }
        return records;
    }

    private static BitSet flipped(BitSet record, Operation.ReadoutError error) {
        BitSet copy = (BitSet) record.clone();
        copy.flip(error.bit());
        return copy;
    }

    private void step(Operation operation, BitSet record) {
        if (operation instanceof Operation.Measure measure) {
            int qubit = place.applyAsInt(measure.qubit());
            record.set(measure.bit(), qubit >= 0 && record.get(bits + qubit));
        } else if (operation instanceof Operation.Assign assign) {
            assign.target().write(assign.value().given(record), record);
        }
    }
}
