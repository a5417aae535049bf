package dev.quoin.mitigation.internal.analysis;

import dev.quoin.backend.Objective;
import dev.quoin.backend.internal.estimation.MeasurementBases;
import dev.quoin.backend.internal.estimation.SampleMean;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The shots of one setting's circuits, as readings ±1 of the observed qubits, which are the leftmost bits of each key. */
final class Readings {
    private final List<Sample> samples;
    private final double[] offsets;

    /** {@code offsets} is taken off each qubit's readings, before its flip is undone. */
    Readings(List<Sample> samples, double[] offsets) {
        this.samples = samples;
        this.offsets = offsets;
    }

    /** Each qubit's mean reading. If it was prepared as 0 and 1 equally often, that is P(0|1) − P(1|0). */
    static double[] offsets(List<Sample> calibration, int width) {
        Readings plain = new Readings(
                calibration.stream()
                        .map(sample -> new Sample(new BitSet(), sample.result()))
                        .toList(),
                new double[width]);
        return IntStream.range(0, width)
                .mapToDouble(bit -> plain.product(List.of(bit)).value())
                .toArray();
    }

    /** The mean product of some qubits' readings. */
    Objective.Estimate product(List<Integer> bits) {
        return mean(List.of(new MeasurementBases.Parity(1, 0, bits)));
    }

    /**
     * The mean of a sum, added shot by shot so that covariances count. The shots of one random circuit are not independent, so the
     * error is taken from the spread between the circuits where that is the larger.
     */
    Objective.Estimate mean(List<MeasurementBases.Parity> terms) {
        SampleMean pooled = new SampleMean(terms.stream().mapToDouble(MeasurementBases.Parity::coefficient));
        double[] means = new double[samples.size()];
        double[] shots = new double[samples.size()];
        for (int i = 0; i < means.length; i++) {
            Sample sample = samples.get(i);
            SampleMean own = new SampleMean(DoubleStream.empty());
            sample.result()
                    .counts()
                    .asMap()
                    .forEach((key, count) -> own.add(value(terms, key, sample.flips()), count.doubleValue()));
            pooled.add(own);
            means[i] = own.value();
            shots[i] = (double) sample.result().shots();
        }
        double total = Arrays.stream(shots).sum();
        double spread = IntStream.range(0, means.length)
                .mapToDouble(i -> Math.pow(shots[i] / total * (means[i] - pooled.value()), 2))
                .sum();
        return new Objective.Estimate(
                pooled.value(),
                Math.max(pooled.standardError(), Math.sqrt(spread * means.length / Math.max(1, means.length - 1))));
    }

    private double value(List<MeasurementBases.Parity> terms, String key, BitSet flips) {
        double sum = 0;
        for (MeasurementBases.Parity term : terms) {
            double product = term.coefficient();
            for (int bit : term.bits()) {
                double reading = (key.charAt(offsets.length - 1 - bit) == '1' ? -1 : 1) - offsets[bit];
                product *= flips.get(bit) ? -reading : reading;
            }
            sum += product;
        }
        return sum;
    }
}
