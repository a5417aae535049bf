package dev.quoin.characterization;

import dev.quoin.backend.Counts;
import dev.quoin.backend.internal.estimation.SampleMean;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.QuoinException;
import dev.quoin.draw.Chart;
import dev.quoin.draw.DataPoint;
import dev.quoin.mitigation.internal.circuits.DeviceGates;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Measures T1 and T2. Each point is the difference of two circuits, which decays to zero whatever the readout errors are. */
final class Coherence {
    private static final double MICROSECONDS = 1e6;

    /** Adds the gates and waits of one circuit. */
    private interface Sequence {
        void add(CircuitBuilder builder, double seconds);
    }

    private final Trials trials;
    private final DeviceGates device;
    private final int qubit;
    private final List<Double> waits;

    Coherence(Trials trials, int qubit, List<Double> seconds) {
        this.trials = trials;
        this.qubit = qubit;
        device = trials.device();
        Trials.require(
                seconds.stream().allMatch(wait -> wait >= 0 && wait <= 100),
                "a wait is from 0 to 100 seconds, but got " + seconds);
        waits = seconds.stream()
                .map(wait -> 2 * device.aligned(wait / 2))
                .distinct()
                .sorted()
                .toList();
        Trials.require(waits.size() >= 3, "give at least 3 waits that the device can tell apart, not " + seconds);
    }

    Characteristic t1() {
        return measure("T1", (builder, seconds) -> pause(builder.x(qubit), seconds), this::pause);
    }

    Characteristic t2() {
        return measure(
                "T2",
                (builder, seconds) -> echo(builder, seconds).apply(GateType.SXDG.gate(), qubit),
                (builder, seconds) -> echo(builder, seconds).sx(qubit));
    }

    private CircuitBuilder echo(CircuitBuilder builder, double seconds) {
        return pause(pause(builder.sx(qubit), seconds / 2).x(qubit), seconds / 2);
    }

    private CircuitBuilder pause(CircuitBuilder builder, double seconds) {
        return builder.barrier(qubit).addAll(device.delay(qubit, seconds));
    }

    /** With no wait, the first sequence would end in 1 and the second in 0. */
    private Characteristic measure(String name, Sequence toOne, Sequence toZero) {
        List<Circuit> circuits = new ArrayList<>();
        for (double seconds : waits) {
            for (Sequence sequence : List.of(toOne, toZero)) {
                CircuitBuilder builder = Circuit.builder(qubit + 1, 1);
                sequence.add(builder, seconds);
                circuits.add(builder.measure(qubit, 0).build());
            }
        }
        Iterator<Counts> counts = trials.runInPlace(circuits, trials.random()).iterator();
        List<DataPoint> points = new ArrayList<>();
        for (double seconds : waits) {
            SampleMean one = ones(counts.next());
            SampleMean zero = ones(counts.next());
            points.add(new DataPoint(seconds, one.value() - zero.value(), SampleMean.totalError(List.of(one, zero))));
        }
        Decay decay = Decay.of(points);
        if (!decay.isClear()) {
            throw new QuoinException("qubit " + qubit + " shows no decay, so its " + name
                    + " cannot be fitted; use longer waits or more shots");
        }
        double time = 1 / decay.curve().rate();
        double error = decay.rateError() * time * time;
        return new Characteristic(
                time,
                error,
                points,
                Chart.of(
                                String.format(
                                        Locale.ROOT,
                                        "%s of qubit %d: %.4g ± %.2g µs",
                                        name,
                                        qubit,
                                        time * MICROSECONDS,
                                        error * MICROSECONDS),
                                "wait, µs",
                                "contrast")
                        .points(
                                "measured",
                                points.stream()
                                        .map(point -> new DataPoint(
                                                point.x() * MICROSECONDS, point.y(), point.standardError()))
                                        .toList())
                        .curve("exponential fit", x -> decay.curve().applyAsDouble(x / MICROSECONDS)));
    }

    private static SampleMean ones(Counts counts) {
        SampleMean mean = new SampleMean(DoubleStream.of(0.5));
        mean.add(1, (double) counts.get("1"));
        mean.add(0, (double) counts.get("0"));
        return mean;
    }
}
