package dev.quoin.statevector;

import dev.quoin.backend.Amplitudes;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.PauliSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/** Runs one request, and gathers what it asks for from the ends of the program's branches. */
final class Simulation implements Simulator.Plan {
    private final Request request;
    private final Program program;
    private final int maxStates;
    private final Result.Builder result;
    private final Map<String, Long> counts = new TreeMap<>();
    private volatile double done;

    Simulation(Request request, Program program, int maxStates) {
        this.request = request;
        this.program = program;
        this.maxStates = maxStates;
        this.result = Result.builder(StateVectorBackend.ID, request.circuit().classicalRegisters());
    }

    @Override
    public double cost() {
        long splits = program.instructions.stream()
                .filter(Program.Split.class::isInstance)
                .count();
        double branches = Math.min(
                Math.scalb(1.0, (int) Math.min(splits, 60)),
                request.shots() > 0 ? (double) request.shots() : Double.MAX_VALUE);
        return branches * (request.circuit().size() + 1) * (200 + Math.scalb(0.2, program.qubits()));
    }

    @Override
    public Result.Builder execute(DoubleConsumer progress) {
        Engine engine = new Engine(program.qubits(), new Workers(request.threads(), () -> progress.accept(done)));
        boolean exact = request.wants(Request.Output.PROBABILITIES)
                || request.wants(Request.Output.AMPLITUDES)
                || !request.observables().isEmpty();
        boolean separateShots = request.shots() > 0 && (!exact || program.branches());
        double share = exact && separateShots ? 0.5 : 1;
        if (exact) {
            exactly(
                    new Explorer(program, engine, maxStates, fraction -> done = Math.max(done, fraction * share)),
                    engine.workers,
                    !separateShots);
        }
        if (separateShots) {
            new Explorer(program, engine, maxStates, fraction -> done = Math.max(done, 1 - share + fraction * share))
                    .explore(
                            request.shots(),
                            request.seed().orElseThrow(),
                            leaf -> sample(leaf, (long) leaf.weight, engine.workers));
        }
        if (request.wants(Request.Output.SAMPLES)) {
            List<String> samples = new ArrayList<>();
            counts.forEach((key, count) -> samples.addAll(Collections.nCopies(Math.toIntExact(count), key)));
            Collections.shuffle(samples, new Random(request.seed().orElseThrow()));
            return result.samples(samples);
        }
        return request.shots() > 0 ? result.counts(counts) : result;
    }

    private void exactly(Explorer explorer, Workers workers, boolean withShots) {
        Outcomes outcomes = new Outcomes(program, request, result);
        double[] expectations = new double[request.observables().size()];
        explorer.explore(0, request.seed().orElseThrow(), leaf -> {
            if (request.wants(Request.Output.PROBABILITIES)) {
                outcomes.add(leaf, workers);
            }
            if (request.wants(Request.Output.AMPLITUDES)) {
                result.amplitudes(new View(
                        leaf.state(),
                        program,
                        request.circuit()
                                .layout()
                                .map(layout -> layout.last().size())
                                .orElse(request.circuit().qubits())));
            }
            if (withShots && request.shots() > 0) {
                sample(leaf, request.shots(), workers);
            }
            Readout readout = new Readout(leaf.state(), workers);
            for (int i = 0; i < expectations.length; i++) {
                for (PauliSum.Term term : request.observables().get(i).terms()) {
                    expectations[i] += leaf.weight * term.coefficient() * expectation(term, readout);
                }
            }
        });
        if (request.wants(Request.Output.PROBABILITIES)) {
            result.probabilities(outcomes.result());
        }
        result.expectations(Arrays.stream(expectations).boxed().toList());
    }

    private void sample(Branch leaf, long shots, Workers workers) {
        new Readout(leaf.state(), workers)
                .sample(
                        shots,
                        new SplittableRandom(leaf.seed),
                        (index, count) -> counts.merge(result.key(program.finish(leaf.bits, index)), count, Long::sum));
    }

    private double expectation(PauliSum.Term term, Readout readout) {
        long x = 0;
        long z = 0;
        for (Map.Entry<Integer, PauliSum.Pauli> factor : term.factors().entrySet()) {
            int place = program.place(factor.getKey());
            if (place >= 0) {
                x |= factor.getValue() == PauliSum.Pauli.Z ? 0 : 1L << place;
                z |= factor.getValue() == PauliSum.Pauli.X ? 0 : 1L << place;
            } else if (factor.getValue() != PauliSum.Pauli.Z) {
                return 0;
            }
        }
        return readout.expectation(x, z);
    }

    /** A state with its idle qubits put back. */
    private record View(State state, Program program, int qubits) implements Amplitudes {
        @Override
        public Complex get(BitSet ones) {
            if (ones.length() > qubits) {
                throw new IllegalArgumentException(
                        "a state of " + qubits + " qubit(s) has no qubit " + (ones.length() - 1));
            }
            long index = 0;
            for (int qubit = ones.nextSetBit(0); qubit >= 0; qubit = ones.nextSetBit(qubit + 1)) {
                if (program.place(qubit) < 0) {
                    return Complex.ZERO;
                }
                index |= 1L << program.place(qubit);
            }
            return new Complex(state.re(index), state.im(index));
        }
    }
}
