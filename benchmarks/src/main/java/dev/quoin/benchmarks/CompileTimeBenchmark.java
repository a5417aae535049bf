package dev.quoin.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import java.io.IOException;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

@Command(name = "compile-time", description = "Warm time to compile Fourier transforms for the 156-qubit Kingston map.")
final class CompileTimeBenchmark implements Callable<Integer> {
    private static final int QUBITS = 100;

    @Override
    public Integer call() throws IOException {
        Compiler compiler = Compiler.to(kingston());
        Circuit once = transforms(1);
        IntStream.range(0, 3).forEach(warmUp -> compiler.compile(once));
        Benchmarks.heading("Circuit", "Gates in", "Two-qubit gates out", "Seconds");
        for (int repeats : new int[] {1, 10}) {
            Circuit circuit = transforms(repeats);
            Compilation best = IntStream.range(0, 3)
                    .mapToObj(run -> compiler.compile(circuit))
                    .min(Comparator.comparing(Compilation::elapsed))
                    .orElseThrow();
            Benchmarks.row(
                    repeats + " × QFT(" + QUBITS + ")",
                    circuit.size(),
                    best.circuit().twoQubitCount(),
                    best.elapsed().toNanos() / 1e9);
        }
        return 0;
    }

    private static Circuit transforms(int repeats) {
        CircuitBuilder builder = Circuit.builder(QUBITS);
        for (int round = 0; round < repeats; round++) {
            for (int target = QUBITS - 1; target >= 0; target--) {
                builder.h(target);
                for (int control = target - 1; control >= 0; control--) {
                    builder.cp(Math.scalb(Math.PI, control - target), control, target);
                }
            }
            IntStream.range(0, QUBITS / 2).forEach(qubit -> builder.swap(qubit, QUBITS - 1 - qubit));
        }
        return builder.build();
    }

    private static Target kingston() throws IOException {
        JsonNode properties = new ObjectMapper()
                .readTree(Benchmarks.SHARED
                        .resolve("providers/specs/ibm/devices/props_kingston.json")
                        .toFile());
        TargetBuilder target = Target.builder(properties.get("qubits").size()).gates("cz", "rz", "sx", "x");
        for (JsonNode gate : properties.get("gates")) {
            if (gate.get("gate").asText().equals("cz")) {
                int first = gate.at("/qubits/0").asInt();
                int second = gate.at("/qubits/1").asInt();
                target.link(first, second)
                        .linkError(first, second, gate.at("/parameters/0/value").asDouble());
            }
        }
        return target.build();
    }
}
