package dev.quoin.benchmarks;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Target;
import dev.quoin.mitigation.Estimator;
import dev.quoin.mitigation.Mitigation;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "mitigation",
        description =
                "Errors before and after mitigation on each provider's noisy mock, and how often error bars hold.")
final class MitigationBenchmark implements Runnable {
    private static final int CIRCUITS = 20;
    private static final int WIDE_QUBITS = 50;
    private static final int SEEDS = 200;

    /** A provider's small device, and its widest. */
    private static final List<List<String>> DEVICES = List.of(
            List.of("mock:ibm:mock_heron", "mock:ibm:mock_heron_156"),
            List.of(
                    "mock:braket:arn:aws:braket:eu-north-1::device/qpu/iqm/MockGrid",
                    "mock:braket:arn:aws:braket:eu-north-1::device/qpu/iqm/MockGrid54"),
            List.of("mock:ionq:qpu.mock-zz", "mock:ionq:qpu.mock-zz-36"),
            List.of("mock:aqt:mock/trap", "mock:aqt:mock/trap_20"));

    @Option(names = "--seed", description = "The seed of the first circuit (default: 0).")
    long firstSeed;

    @Option(names = "--shots", description = "The shots at each noise factor (default: 32000).")
    long shots = 32_000;

    @Override
    public void run() {
        Benchmarks.heading("Provider", "Raw", "Mitigated", "Ratio", "Widest: qubits", "Raw", "Mitigated", "Seconds");
        DEVICES.forEach(devices -> errors(devices.get(0), devices.get(1)));
        System.out.println();
        coverage(DEVICES.get(0).get(0));
    }

    /** Trotter steps of an Ising chain with random fields and couplings, and its mean Z. */
    private static Request experiment(int qubits, int steps, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        CircuitBuilder builder = Circuit.builder(qubits);
        for (int step = 0; step < steps; step++) {
            IntStream.range(0, qubits).forEach(qubit -> builder.rx(random.nextDouble(0.1, 0.5), qubit));
            for (int first = 0; first < 2; first++) {
                for (int qubit = first; qubit + 1 < qubits; qubit += 2) {
                    builder.apply(GateType.RZZ.gate(random.nextDouble(0.6, 1.5)), qubit, qubit + 1);
                }
            }
        }
        IntStream.range(0, qubits).forEach(qubit -> builder.rx(random.nextDouble(0.1, 0.5), qubit));
        return Request.of(builder.build())
                .observable(new PauliSum(IntStream.range(0, qubits)
                        .mapToObj(qubit -> new PauliSum.Term(1.0 / qubits, Map.of(qubit, PauliSum.Pauli.Z)))
                        .toList()));
    }

    private static double exact(Request request) {
        try (Backend simulator = Backends.open("auto")) {
            return simulator.run(request).expectation();
        }
    }

    /** The noise of the device's calibration, a coherent error on each two-qubit gate, and a drift of a third of 1/T2. */
    private static NoiseModel noise(Target device) {
        double t2 = device.property(device.qubits().get(0), Target.Property.T2).orElse(Double.POSITIVE_INFINITY);
        return NoiseModel.of(device).onGates(Channels.coherent("ZZ", 0.02)).drift(1 / (3 * t2));
    }

    private record Errors(double raw, double mitigated) {}

    private static Errors errors(Backend device, Request experiment, long seed, long shots) {
        Result result = Estimator.on(device)
                .mitigation(Mitigation.ALL)
                .run(experiment
                        .noise(noise(device.target()))
                        .seed(seed)
                        .shots(shots)
                        .warnings(warning -> {}));
        double exact = exact(experiment);
        return new Errors(
                Math.abs(result.rawExpectations().get(0).value() - exact), Math.abs(result.expectation() - exact));
    }

    private void errors(String small, String large) {
        long start = System.nanoTime();
        List<Errors> all = new ArrayList<>();
        try (Backend device = Backends.open(small)) {
            for (int i = 1; i < CIRCUITS; i++) {
                all.add(errors(device, experiment(3 + i % 3, 3 + i % 4, firstSeed + i), firstSeed + i, shots));
            }
        }
        int width;
        try (Backend device = Backends.open(large)) {
            width = Math.min(WIDE_QUBITS, device.target().qubitCount());
            // A mean over more qubits needs fewer shots for the same error.
            all.add(errors(device, experiment(width, 2, firstSeed), firstSeed, shots / 10));
        }
        double raw = median(all.stream().mapToDouble(Errors::raw));
        double mitigated = median(all.stream().mapToDouble(Errors::mitigated));
        Errors wide = all.get(CIRCUITS - 1);
        Benchmarks.row(
                small.split(":", 3)[1],
                raw,
                mitigated,
                raw / mitigated,
                width,
                wide.raw,
                wide.mitigated,
                (System.nanoTime() - start) / 1e9);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    /** A plain estimate is held to the truth with no noise, and a mitigated one to the same truth with noise. */
    private void coverage(String id) {
        Benchmarks.heading("Estimates", "95% intervals that cover the truth, of " + SEEDS);
        try (Backend device = Backends.open(id)) {
            Benchmarks.row("Plain", covered(Estimator.on(device), NoiseModel.NONE));
            Benchmarks.row(
                    "Mitigated", covered(Estimator.on(device).mitigation(Mitigation.ALL), noise(device.target())));
        }
    }

    private long covered(Estimator estimator, NoiseModel noise) {
        return LongStream.range(firstSeed, firstSeed + SEEDS)
                .filter(seed -> {
                    Request experiment = experiment(3, 3, seed);
                    Result result = estimator.run(
                            experiment.noise(noise).seed(seed).shots(1600).warnings(warning -> {}));
                    return Math.abs(result.expectation() - exact(experiment)) <= 1.96 * result.standardError();
                })
                .count();
    }
}
