package dev.quoin.stabilizer.internal.tableau;

import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.math.Gf2Basis;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.CliffordRecognizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** A tableau. Its outcomes are all equally likely: any one of them, plus any sum of the stabilizers' X parts. */
public record TableauRepresentation(int width, CliffordRecognizer cliffords) implements StateRepresentation<Tableau> {
    private static final int OPS_PER_REPORT = 1 << 12;

    @Override
    public Tableau start() {
        return new Tableau(width);
    }

    @Override
    public Tableau copy(Tableau state) {
        return new Tableau(state);
    }

    @Override
    public Segment<Tableau> prepare(List<Operation> operations) {
        Bytecode.Writer writer = new Bytecode.Writer();
        operations.forEach(gate -> cliffords.emit((Operation.Apply) gate, writer));
        int[] ops = writer.build().ops;
        return (state, progress) -> {
            for (int i = 0; i < ops.length; i += Bytecode.WIDTH) {
                state.apply(ops[i], ops[i + 1], ops[i + 2]);
                if (i % OPS_PER_REPORT == 0) {
                    progress.accept((double) i / ops.length);
                }
            }
        };
    }

    @Override
    public double[] probabilities(Tableau state, int qubit) {
        double one = state.isCertain(qubit) ? state.measure(qubit, 0) : 0.5;
        return new double[] {1 - one, one};
    }

    @Override
    public void collapse(Tableau state, int qubit, int outcome, double probability) {
        state.measure(qubit, outcome);
    }

    @Override
    public double fingerprint(Tableau state) {
        return state.stabilizers().stream()
                .mapToInt(term -> Boolean.hashCode(term.coefficient() > 0)
                        + term.factors().size())
                .reduce(0, (hash, next) -> 31 * hash + next);
    }

    @Override
    public boolean absorb(Tableau state, Tableau other, double share) {
        return state.stabilizers().equals(other.stabilizers());
    }

    private static List<BitSet> freedoms(Tableau state, int[] qubits) {
        BitSet measured = new BitSet();
        Arrays.stream(qubits).forEach(measured::set);
        List<BitSet> generators = state.generators();
        generators.forEach(generator -> generator.and(measured));
        return Gf2Basis.of(generators).echelon().stream()
                .map(Gf2Basis.Row::vector)
                .toList();
    }

    @Override
    public void outcomes(Tableau state, int[] qubits, int top, Sink sink) {
        List<BitSet> freedoms = freedoms(state, qubits);
        long wanted = (long) Math.min(top, Math.scalb(1.0, freedoms.size()));
        if (wanted > MemoryLimits.outcomesThatFit(qubits.length)) {
            throw MemoryLimits.tooManyOutcomes(MemoryLimits.outcomesThatFit(qubits.length));
        }
        BitSet ones = state.anyOutcome(qubits);
        for (long i = 0; i < wanted; i++) {
            if (i > 0) {
                ones.xor(freedoms.get(Long.numberOfTrailingZeros(i)));
            }
            sink.add((BitSet) ones.clone(), Math.scalb(1.0, -freedoms.size()));
        }
    }

    @Override
    public void sample(Tableau state, int[] qubits, long shots, SplittableRandom random, Sink sink) {
        draw(state.anyOutcome(qubits), freedoms(state, qubits), shots, random, sink);
    }

    private static void draw(BitSet ones, List<BitSet> freedoms, long shots, SplittableRandom random, Sink sink) {
        long left = shots;
        for (int i = 0; i < freedoms.size(); i++) {
            long moved = Multinomial.binomial(left, 0.5, random);
            if (moved == left) {
                ones.xor(freedoms.get(i));
            } else if (moved > 0) {
                BitSet other = (BitSet) ones.clone();
                other.xor(freedoms.get(i));
                draw(other, freedoms.subList(i + 1, freedoms.size()), moved, random, sink);
                left -= moved;
            }
        }
        sink.add(ones, (double) left);
    }

    @Override
    public double expectation(Tableau state, List<PauliSum.Term> terms) {
        return terms.stream()
                .mapToDouble(term -> term.coefficient() * state.expectation(term.factors()))
                .sum();
    }
}
