package dev.quoin.benchmarks;

import dev.quoin.backend.Amplitudes;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.qasm.Qasm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A density matrix and noisy trajectories beside Qulacs's, with depolarising noise on both qubits of each CX. */
record NoiseComparison(Path qulacs, int threads) {
    private static final double ERROR = 0.001;
    private static final int SHOTS = 200;

    void print() throws IOException, InterruptedException {
        Benchmarks.heading("Work", "Qulacs, s", "Quoin, s", "Ratio");
        densityMatrix();
        trajectories();
    }

    private Request noisy(Circuit circuit) {
        return Request.of(circuit)
                .noise(NoiseModel.NONE.onGates(Channels.depolarizing(ERROR, 1), "cx"))
                .threads(threads)
                .seed(1);
    }

    private String[] theirs(Object... arguments) throws IOException, InterruptedException {
        return Finished.run(
                        Map.of("OMP_NUM_THREADS", Integer.toString(threads)),
                        Stream.concat(Stream.of(qulacs), Stream.of(arguments)).toArray())
                .output()
                .strip()
                .split("\\s+", -1);
    }

    /** Qulacs takes seconds for each channel, so only the start of a workload is run: rotations, and a chain of CX through all. */
    private void densityMatrix() throws IOException, InterruptedException {
        Path peers = Finished.workload("qft", 13, "qsim");
        Path qasm = Finished.workload("qft", 13, "qasm");
        for (Path file : List.of(peers, qasm)) {
            Files.write(
                    file,
                    Files.readAllLines(file).stream()
                            .takeWhile(line -> !line.matches("(\\d+ )?h .*"))
                            .toList());
        }
        String[] theirs = theirs(peers, "density", ERROR);
        try (Backend backend = Backends.open("density-matrix")) {
            Result result = backend.run(noisy(Qasm.read(qasm)).probabilities());
            double zeros = result.probabilities().getOrDefault("0".repeat(13), 0.0);
            if (!(Math.abs(zeros / Double.parseDouble(theirs[0]) - 1) < 1e-6)) {
                throw new IllegalStateException("P(all zeros) is " + zeros + ", but the peer says " + theirs[0]);
            }
            row("Density matrix, 13 qubits, entangled by a chain of 12 CX", theirs[1], result);
        }
    }

    /** The shots of each must be as likely, in the ideal state, as the other's. */
    private void trajectories() throws IOException, InterruptedException {
        Circuit circuit = Qasm.read(Finished.workload("random", 20, "qasm"));
        String[] theirs = theirs(Finished.workload("random", 20, "qsim"), "trajectories", ERROR, SHOTS);
        try (Backend backend = Backends.open("statevector")) {
            Amplitudes ideal = backend.run(Request.of(circuit).amplitudes()).amplitudes();
            Result result = backend.run(noisy(circuit).shots(SHOTS).samples());
            ToDoubleFunction<LongStream> crossEntropy =
                    shots -> shots.mapToDouble(shot -> ideal.get(shot).absSquared() * (1 << 20) - 1)
                                    .sum()
                            / SHOTS;
            double ours =
                    crossEntropy.applyAsDouble(result.samples().stream().mapToLong(key -> Long.parseLong(key, 2)));
            double peer = crossEntropy.applyAsDouble(Stream.of(theirs).skip(1).mapToLong(Long::parseLong));
            if (!(Math.abs(ours - peer) < 3 * Math.sqrt(4.0 / SHOTS))) {
                throw new IllegalStateException("the cross-entropy is " + ours + ", but the peer's is " + peer);
            }
            row("Trajectories, 20 qubits, " + SHOTS + " shots of `random`", theirs[0], result);
        }
    }

    private static void row(String work, String theirSeconds, Result ours) {
        double theirs = Double.parseDouble(theirSeconds);
        double seconds = (double) ours.elapsed().toNanos() / 1e9;
        Benchmarks.row(work, theirs, seconds, seconds / theirs);
    }
}
