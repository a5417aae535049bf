package dev.quoin.characterization;

import dev.quoin.backend.Counts;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.draw.Chart;
import dev.quoin.draw.DataPoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Runs random Clifford gates and then their inverse (Magesan, Gambetta and Emerson, PRL 106, 180504, 2011; interleaved, PRL 109,
 * 080505, 2012). The sequences end in each bit string in turn, so survival decays to 1/d whatever the readout errors are.
 */
final class RandomizedBenchmarking {
    private final Trials trials;
    private final List<Integer> qubits;
    private final List<Integer> lengths;
    private final CliffordGroup group;
    private final SplittableRandom random;
    private final int outcomes;

    /** The survival of a state that is fully mixed. */
    private final double floor;

    RandomizedBenchmarking(Trials trials, List<Integer> qubits, List<Integer> lengths) {
        Trials.require(
                (qubits.size() == 1 || qubits.size() == 2)
                        && Set.copyOf(qubits).size() == qubits.size()
                        && Collections.min(qubits) >= 0,
                "randomised benchmarking takes one qubit or two, but got " + qubits);
        this.lengths = lengths.stream().distinct().sorted().toList();
        Trials.require(
                this.lengths.size() >= 3 && this.lengths.get(0) >= 1,
                "give at least 3 different lengths from 1 up, not " + lengths);
        this.trials = trials;
        this.qubits = List.copyOf(qubits);
        group = CliffordGroup.on(qubits.size());
        random = trials.random();
        outcomes = 1 << qubits.size();
        floor = 1.0 / outcomes;
    }

    Characteristic standard() {
        List<DataPoint> points =
                survival(trials.runInPlace(circuits(List.of()), random).iterator());
        Decay decay = fit(points);
        return result(
                "Error of a Clifford gate",
                decay.curve().rate(),
                decay.rateError(),
                points,
                chart -> drawn(chart, "measured", points, decay));
    }

    Characteristic interleaved(Gate gate) {
        Trials.require(
                gate.qubits() == qubits.size(),
                "'" + gate + "' acts on " + gate.qubits() + " qubit(s), but got " + qubits);
        List<Circuit> circuits = new ArrayList<>(circuits(List.of()));
        circuits.addAll(
                circuits(List.of(gate.on(IntStream.range(0, qubits.size()).toArray()))));
        Iterator<Counts> counts = trials.runInPlace(circuits, random).iterator();
        List<DataPoint> reference = survival(counts);
        List<DataPoint> points = survival(counts);
        Decay without = fit(reference);
        Decay with = fit(points);
        return result(
                "Error of " + gate.name(),
                with.curve().rate() - without.curve().rate(),
                Math.hypot(with.rateError(), without.rateError()),
                points,
                chart -> drawn(drawn(chart, "reference", reference, without), "interleaved", points, with));
    }

    private List<Circuit> circuits(List<Operation.Apply> between) {
        return lengths.stream()
                .flatMap(length ->
                        IntStream.range(0, trials.sequences()).mapToObj(i -> circuit(length, between, i % outcomes)))
                .toList();
    }

    private Circuit circuit(int length, List<Operation.Apply> between, int ending) {
        List<List<Operation.Apply>> steps = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            steps.add(group.elements().get(random.nextInt(group.elements().size())));
            steps.addAll(between.isEmpty() ? List.of() : List.of(between));
        }
        CircuitBuilder builder = Circuit.builder(Collections.max(qubits) + 1, qubits.size());
        // The whole sequence is the identity, so barriers keep a compiler from finding that out.
        for (List<Operation.Apply> step : steps) {
            step.forEach(gate -> builder.add(gate.mapQubits(qubits::get)));
            builder.add(new Operation.Barrier(qubits));
        }
        group.inverse(steps.stream().flatMap(List::stream).toList())
                .forEach(gate -> builder.add(gate.mapQubits(qubits::get)));
        IntStream.range(0, qubits.size())
                .filter(bit -> (ending >> bit) % 2 == 1)
                .forEach(bit -> builder.x(qubits.get(bit)));
        IntStream.range(0, qubits.size()).forEach(bit -> builder.measure(qubits.get(bit), bit));
        return builder.build();
    }

    /** The error of a point is from the spread between its sequences, and no less than that of its shots. */
    private List<DataPoint> survival(Iterator<Counts> counts) {
        List<DataPoint> points = new ArrayList<>();
        for (int length : lengths) {
            SampleMean bySequence = new SampleMean(DoubleStream.empty());
            SampleMean byShot = new SampleMean(DoubleStream.of(0.5));
            for (int i = 0; i < trials.sequences(); i++) {
                int ending = i % outcomes;
                double survived =
                        counts.next().frequency(OutcomeKeys.key(qubits.size(), bit -> (ending >> bit) % 2 == 1));
                bySequence.add(survived, 1);
                byShot.add(1, survived * (double) trials.shots());
                byShot.add(0, (1 - survived) * (double) trials.shots());
            }
            points.add(new DataPoint(
                    length, bySequence.value(), Math.max(bySequence.standardError(), byShot.standardError())));
        }
        return points;
    }

    private Decay fit(List<DataPoint> points) {
        return Decay.of(points.stream()
                .map(point -> new DataPoint(point.x(), point.y() - floor, point.standardError()))
                .toList());
    }

    private Chart drawn(Chart chart, String name, List<DataPoint> points, Decay decay) {
        return chart.points(name, points).curve(name + ", fitted", decay.curve().andThen(value -> value + floor));
    }

    private Characteristic result(
            String name, double rate, double rateError, List<DataPoint> points, UnaryOperator<Chart> drawing) {
        double error = (1 - floor) * -Math.expm1(-rate);
        double standardError = (1 - floor) * Math.exp(-rate) * rateError;
        String title = String.format(Locale.ROOT, "%s on %s: %.3g ± %.2g", name, qubits, error, standardError);
        return new Characteristic(
                error, standardError, points, drawing.apply(Chart.of(title, "Clifford gates", "survival")));
    }
}
