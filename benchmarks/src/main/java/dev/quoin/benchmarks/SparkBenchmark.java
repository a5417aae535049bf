package dev.quoin.benchmarks;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.qasm.Qasm;
import dev.quoin.statevector.internal.shard.Placement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "spark",
        description = "Spark on local[2] beside the local backend, and the shuffles that larger states would take.")
final class SparkBenchmark implements Callable<Integer> {
    private static final List<String> WORKLOADS = List.of("random", "qft", "qaoa");

    @Option(names = "--points", description = "Points in the sweep.")
    int points = 1200;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Backend local = Backends.open("statevector");
                Backend spark =
                        Backends.open("spark:local[2]", Map.of("shardQubits", "22", "spark.log.level", "ERROR"))) {
            Circuit swept = Qasm.read(Finished.workload("qaoa", 20, "qasm"));
            Request request = Request.of(Circuit.builder(20)
                            .ry(Expr.parameter("a"), 0)
                            .build()
                            .then(swept.withOperations(
                                    TerminalMeasurements.of(swept.operations()).body())))
                    .observable(PauliSum.parse("Z0 Z1"))
                    .seed(1);
            List<Map<String, Double>> values = IntStream.range(0, points)
                    .mapToObj(i -> Map.of("a", 0.01 * i))
                    .toList();
            List<List<Double>> found = new ArrayList<>();
            double[] seconds = Stream.of(local, spark)
                    .mapToDouble(backend -> Benchmarks.seconds(() -> found.add(backend.sweep(request, values).stream()
                            .map(Result::expectation)
                            .toList())))
                    .toArray();
            if (!found.get(0).equals(found.get(1))) {
                throw new IllegalStateException("the sweeps differ");
            }
            System.out.printf(
                    Locale.ROOT,
                    "A sweep of %d points on 20 qubits: %.1f s locally and %.1f s on Spark, a ratio of %.2f%n%n",
                    points,
                    seconds[0],
                    seconds[1],
                    seconds[1] / seconds[0]);
            partitioned(local, spark);
        }
        System.out.println();
        planned();
        return 0;
    }

    private static void partitioned(Backend local, Backend spark) throws IOException, InterruptedException {
        List<Long> written = new CopyOnWriteArrayList<>();
        SparkContext.getOrCreate().addSparkListener(new SparkListener() {
            @Override
            public void onStageCompleted(SparkListenerStageCompleted event) {
                written.add(
                        event.stageInfo().taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
        });
        Benchmarks.heading("Workload", "Local, s", "Spark, s", "Ratio", "Shuffles", "GiB moved");
        for (String name : WORKLOADS) {
            Circuit circuit = Qasm.read(Finished.workload(name, 26, "qasm"));
            double here = Benchmarks.seconds(() -> local.run(circuit, 1024));
            written.clear();
            double there = Benchmarks.seconds(() -> spark.run(circuit, 1024));
            Benchmarks.row(
                    name,
                    here,
                    there,
                    there / here,
                    written.stream().filter(bytes -> bytes > 0).count(),
                    (double) written.stream().mapToLong(bytes -> bytes).sum() / 0x1p30);
        }
    }

    /** Only the plan is made; nothing of this size is run. */
    private static void planned() throws IOException, InterruptedException {
        Benchmarks.heading("Workload", "Qubits", "State, TiB", "Shuffles planned", "TiB to move");
        for (int qubits : List.of(36, 40)) {
            for (String name : WORKLOADS) {
                List<Operation> gates = TerminalMeasurements.of(Qasm.read(Finished.workload(name, qubits, "qasm"))
                                .operations())
                        .body();
                long shuffles = new Placement(qubits, 25)
                        .plan(gates).stream()
                                .skip(1)
                                .filter(leg -> !leg.leaving().isEmpty())
                                .count();
                Benchmarks.row(name, qubits, 1L << (qubits - 36), shuffles, shuffles << (qubits - 36));
            }
        }
    }
}
