package dev.quoin.benchmarks;

import dev.quoin.algorithms.Answer;
import dev.quoin.algorithms.Runner;
import dev.quoin.algorithms.Shor;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

@Command(name = "shor", description = "Factoring from gate-level circuits on the state vector.")
final class ShorBenchmark implements Runnable {
    @Override
    public void run() {
        Benchmarks.heading("Number", "Factors", "Qubits", "Operations in a shot", "Most shots", "Most seconds");
        try (Backend backend = Backends.open("statevector")) {
            for (long number : List.of(15L, 21L, 35L, 143L)) {
                List<Answer<Shor.Factors>> answers = new ArrayList<>();
                double slowest = IntStream.range(0, 3)
                        .mapToDouble(seed -> Benchmarks.seconds(
                                () -> answers.add(Shor.factor(Runner.on(backend).seed(seed), number))))
                        .max()
                        .orElseThrow();
                Circuit circuit = Shor.orderCircuit(2, number, true);
                Shor.Factors factors = answers.get(0).value();
                Benchmarks.row(
                        number,
                        factors.smaller() + " × " + factors.larger(),
                        circuit.qubits(),
                        circuit.size(),
                        answers.stream().mapToLong(Answer::shots).max().orElseThrow(),
                        slowest);
            }
        }
    }
}
