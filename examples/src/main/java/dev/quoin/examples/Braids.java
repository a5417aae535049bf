package dev.quoin.examples;

import dev.quoin.algorithms.Overlaps;
import dev.quoin.algorithms.Runner;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.synthesis.Approximation;
import dev.quoin.synthesis.SolovayKitaev;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Computes with three Fibonacci anyons. Solovay–Kitaev finds a braid for a Hadamard gate, and Hadamard tests on a braid
 * give the Jones polynomial of its closure at a fifth root of unity (Aharonov, Jones and Landau, arXiv:quant-ph/0511096).
 */
public final class Braids {
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    /** Kauffman's variable is A = e^(3πi/5). */
    private static final double A = 3 * Math.PI / 5;

    private static final Matrix F =
            Matrix.of(1 / GOLDEN, 0, 1 / Math.sqrt(GOLDEN), 0, 1 / Math.sqrt(GOLDEN), 0, -1 / GOLDEN, 0);
    private static final Matrix EXCHANGE = Matrix.diagonal(Complex.phase(-4 * Math.PI / 5), Complex.phase(A));

    private Braids() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        Approximation braid = compile(GateType.H.gate(), 1e-3);
        System.out.printf(
                Locale.ROOT,
                "H within %.1e, in %d crossings%n",
                braid.error(),
                braid.word().size());
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            Runner runner = Runner.on(backend).seed(1);
            print("trefoil", jones(runner, 100_000, 1, 2, 1, 2));
            print("figure-eight", jones(runner, 100_000, 1, -2, 1, -2));
        }
    }

    private static void print(String knot, Complex value) {
        System.out.printf(Locale.ROOT, "%s: %.2f %+.2fi%n", knot, value.re(), value.im());
    }

    /** σ₁ for 1 and σ₂ for 2, and their inverses for −1 and −2. */
    static Gate crossing(int index) {
        Matrix forwards = Math.abs(index) == 1 ? EXCHANGE : F.times(EXCHANGE).times(F);
        return Gate.of("sigma" + Math.abs(index) + (index < 0 ? "_dg" : ""), index < 0 ? forwards.adjoint() : forwards);
    }

    static Approximation compile(Gate gate, double epsilon) {
        return SolovayKitaev.over(Stream.of(1, 2, -1, -2).map(Braids::crossing).toList())
                .approximate(gate, epsilon);
    }

    /** At t = e^(2πi/5), which is the conjugate of A⁻⁴. */
    static Complex jones(Runner runner, int shots, int... braid) {
        CircuitBuilder word = Circuit.builder(1);
        Arrays.stream(braid).forEach(index -> word.apply(crossing(index), 0));
        Gate unitary = word.build().toGate("braid");
        // Half of a Bell pair is maximally mixed, so the test gives half the trace.
        Gate onHalf = Circuit.builder(2).apply(unitary, 0).build().toGate("half");
        Complex trace = Overlaps.expectation(
                        runner, Circuit.builder(2).h(0).cx(0, 1).build(), onHalf, shots)
                .value()
                .times(2);
        int writhe = Arrays.stream(braid).map(Integer::signum).sum();
        Complex bracket = trace.plus(Complex.phase(A * writhe).times(GOLDEN * GOLDEN - 2));
        return bracket.times(Complex.phase(-(3 * A + Math.PI) * writhe)).conjugate();
    }
}
