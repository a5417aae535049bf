package dev.quoin.matchgate.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.internal.simulation.LikeliestOutcomes;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.StateRepresentation;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.util.Multinomial;
import dev.quoin.internal.util.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A covariance matrix. */
final class GaussianRepresentation implements StateRepresentation<CovarianceMatrix> {
    private static final long MAX_VISITS = 1 << 24;
    /** Shots of more qubits than this share few prefixes, so they may as well be spread over threads. */
    private static final int WIDE = 32;

    private static final int SHOTS_PER_TASK = 64;
    private static final int MAX_TASKS = 256;

    private final int width;
    private final Workers workers;
    private long visits;

    GaussianRepresentation(int width, Workers workers) {
        this.width = width;
        this.workers = workers;
    }

    @Override
    public CovarianceMatrix start() {
        return new CovarianceMatrix(width);
    }

    @Override
    public CovarianceMatrix copy(CovarianceMatrix state) {
        return new CovarianceMatrix(state);
    }

    @Override
    public Segment<CovarianceMatrix> prepare(List<Operation> operations) {
        List<MajoranaRotation> rotations = operations.stream()
                .map(gate -> MajoranaRotation.of(((Operation.Apply) gate).gate(), gate.qubits())
                        .orElseThrow())
                .toList();
        return (state, progress) -> {
            for (int i = 0; i < rotations.size(); i++) {
                state.rotate(rotations.get(i));
                progress.accept((double) i / rotations.size());
            }
        };
    }

    @Override
    public double[] probabilities(CovarianceMatrix state, int qubit) {
        return CovarianceMatrix.probabilities(state.m[2 * qubit][2 * qubit + 1]);
    }

    @Override
    public void collapse(CovarianceMatrix state, int qubit, int outcome, double probability) {
        state.collapse(qubit, outcome);
    }

    @Override
    public double fingerprint(CovarianceMatrix state) {
        SplittableRandom probe = new SplittableRandom(0);
        return Arrays.stream(state.m)
                .flatMapToDouble(Arrays::stream)
                .map(entry -> entry * probe.nextDouble())
                .sum();
    }

    @Override
    public boolean absorb(CovarianceMatrix state, CovarianceMatrix other, double share) {
        return IntStream.range(0, 2 * width)
                .allMatch(a -> IntStream.range(0, a).allMatch(b -> Math.abs(state.m[a][b] - other.m[a][b]) < 1e-12));
    }

    @Override
    public void outcomes(CovarianceMatrix state, int[] qubits, int top, Sink sink) {
        LikeliestOutcomes likeliest = new LikeliestOutcomes(top, 0, sink);
        visits = 0;
        list(new SequentialMeasurement(state, qubits), qubits, 0, new BitSet(), 1, likeliest);
        likeliest.flush();
    }

    private void list(
            SequentialMeasurement chain,
            int[] qubits,
            int depth,
            BitSet ones,
            double probability,
            LikeliestOutcomes out) {
        workers.checkpoint();
        if (++visits > MAX_VISITS) {
            throw new JobFailedException(
                    "there are too many likely outcomes to search; measure fewer qubits, sample shots, or ask Matchgates.probability for one");
        } else if (depth == qubits.length) {
            out.add((BitSet) ones.clone(), probability);
            return;
        }
        double[] next = chain.probabilities(depth);
        for (int outcome : next[0] >= next[1] ? new int[] {0, 1} : new int[] {1, 0}) {
            if (out.wants(probability * next[outcome])) {
                chain.choose(depth, outcome);
                ones.set(qubits[depth], outcome == 1);
                list(chain, qubits, depth + 1, ones, probability * next[outcome], out);
            }
        }
    }

    @Override
    public void sample(CovarianceMatrix state, int[] qubits, long shots, SplittableRandom random, Sink sink) {
        int tasks = qubits.length < WIDE ? 1 : (int) Math.min(MAX_TASKS, 1 + shots / SHOTS_PER_TASK);
        long seed = random.nextLong();
        List<Map<BitSet, Double>> found = Stream.<Map<BitSet, Double>>generate(LinkedHashMap::new)
                .limit(tasks)
                .toList();
        workers.run(
                tasks,
                (worker, task) -> draw(
                        new SequentialMeasurement(state, qubits),
                        qubits,
                        0,
                        new BitSet(),
                        shots * (task + 1) / tasks - shots * task / tasks,
                        new SplittableRandom(SamplingPlan.seed(seed, task)),
                        found.get((int) task)::put));
        found.forEach(counts -> counts.forEach(sink::add));
    }

    private void draw(
            SequentialMeasurement chain,
            int[] qubits,
            int from,
            BitSet ones,
            long shots,
            SplittableRandom random,
            Sink sink) {
        workers.checkpoint();
        long left = shots;
        for (int depth = from; depth < qubits.length; depth++) {
            long high = Multinomial.binomial(left, chain.probabilities(depth)[1], random);
            if (high > 0 && high < left) {
                chain.choose(depth, 1);
                ones.set(qubits[depth]);
                draw(chain, qubits, depth + 1, ones, high, random, sink);
                left -= high;
                high = 0;
            }
            chain.choose(depth, high > 0 ? 1 : 0);
            ones.set(qubits[depth], high > 0);
        }
        sink.add((BitSet) ones.clone(), (double) left);
    }

    @Override
    public double expectation(CovarianceMatrix state, List<PauliSum.Term> terms) {
        return terms.stream()
                .mapToDouble(term -> term.coefficient() * state.expectation(term.factors()))
                .sum();
    }
}
