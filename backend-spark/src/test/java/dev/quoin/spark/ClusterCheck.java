package dev.quoin.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.faulttolerance.MemoryCode;
import dev.quoin.faulttolerance.ThresholdExperiment;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.testkit.QuoinAssertions;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerStageCompleted;

/** For CI: a standalone master and two workers on loopback, a state of 1 GiB on two heaps of 700 MB, and a killed executor. */
final class ClusterCheck {
    /** Processes that compute little do not repay the optimising JIT. */
    private static final String SHORT_RUN = "-XX:TieredStopAtLevel=1";

    private static final List<Process> DAEMONS = new ArrayList<>();

    private ClusterCheck() {}

    private static List<String> java(Path home, String... options) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", home + "/jars/*"));
        command.addAll(List.of(options));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        return command;
    }

    private static ProcessBuilder process(List<String> command, Path home, Path work) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        home.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        work.toString()));
        return builder;
    }

    private static void start(Path home, Path work, String role, String... arguments) throws IOException {
        List<String> command = java(home, "-Xmx256m", SHORT_RUN, "-Dspark.master.rest.enabled=false");
        command.addAll(List.of("org.apache.spark.deploy." + role, "--host", "127.0.0.1", "--webui-port", "0"));
        command.addAll(List.of(arguments));
        DAEMONS.add(process(command, home, work)
                .redirectErrorStream(true)
                .redirectOutput(work.resolve(DAEMONS.size() + ".log").toFile())
                .start());
    }

    /** Takes a folder with Spark's jars under {@code jars}, one to work in, and Quoin's jar for spark-submit. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path home = Path.of(args[0]).toAbsolutePath();
        Path work = Path.of(args[1]);
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        try {
            start(home, work, "master.Master", "--port", Integer.toString(port));
            for (int i = 0; i < 2; i++) {
                start(
                        home,
                        work,
                        "worker.Worker",
                        "--cores",
                        "1",
                        "--memory",
                        "700m",
                        "--work-dir",
                        work + "/worker" + i,
                        "spark://127.0.0.1:" + port);
            }
            submit(home, work, "spark://127.0.0.1:" + port, args[2]);
            submitThreshold(home, work, "spark://127.0.0.1:" + port, args[2]);
            submitOwnProgram(home, work, "spark://127.0.0.1:" + port, args[2]);
            check("spark:spark://127.0.0.1:" + port, args[2]);
        } finally {
            ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** The documented route, with a mitigated batch. Neither the driver nor the executors have Quoin but from the jar. */
    private static void submit(Path home, Path work, String master, String jar)
            throws IOException, InterruptedException {
        Path circuit = Files.writeString(
                work.resolve("pair.qasm"), "include \"stdgates.inc\"; qubit[2] q; ry(1) q[0]; cx q[0], q[1];");

        Path noise = Files.writeString(
                work.resolve("noise.json"),
                "{\"version\": 1, \"rules\": [{\"channel\": \"depolarizing\", \"p\": 0.1, \"width\": 2}]}");
        JsonNode result = new ObjectMapper()
                .readTree(sparkSubmit(
                        home,
                        work,
                        master,
                        jar,
                        circuit.toString(),
                        "--noise=" + noise,
                        "--basis=cz,rz,sx",
                        "--observable=Z1",
                        "--mitigate=twirl,zne",
                        "--shots=1e5",
                        "--seed=1",
                        "--format=json"));
        assertThat(result.get("backend").asText()).isEqualTo("spark");
        assertThat(result.at("/expectations/0").asDouble()).isCloseTo(Math.cos(1), within(0.02));
        assertThat(result.at("/rawExpectations/0").asDouble()).isLessThan(Math.cos(1) - 0.04);
        System.out.println("A mitigated run through SparkSubmit matched its formula");
    }

    private static void submitThreshold(Path home, Path work, String master, String jar)
            throws IOException, InterruptedException {
        assertThat(sparkSubmit(home, work, master, jar, "threshold", "--distances=3", "--seed=1", "--format=csv"))
                .isEqualTo(ThresholdExperiment.of(MemoryCode.SURFACE_X)
                        .distances(3)
                        .seed(1)
                        .run()
                        .csv());
        System.out.println("A threshold experiment through SparkSubmit matched the local one");
    }

    /** The other documented route: a jar that holds nothing but a user's class. */
    private static void submitOwnProgram(Path home, Path work, String master, String jar)
            throws IOException, InterruptedException {
        Path own = work.resolve("own.jar");
        String entry = OwnProgram.class.getName().replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(own));
                InputStream bytes = OwnProgram.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new JarEntry(entry));
            bytes.transferTo(out);
        }
        assertThat(sparkSubmit(
                        home, work, master, "--class", OwnProgram.class.getName(), "--jars", jar, own.toString()))
                .isEqualToIgnoringNewLines("100");
    }

    private static String sparkSubmit(Path home, Path work, String master, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = java(home, "-Xmx512m", SHORT_RUN, "--add-modules=jdk.incubator.vector");
        command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", master));
        Stream.of(
                        "driver.host=127.0.0.1",
                        "ui.enabled=false",
                        "executor.memory=700m",
                        "cores.max=1",
                        "executor.extraJavaOptions=" + SHORT_RUN)
                .forEach(setting -> command.addAll(List.of("--conf", "spark." + setting)));
        command.addAll(List.of(arguments));
        Path out = work.resolve("out.txt");
        Path log = work.resolve("submit.log");
        assertThat(process(command, home, work)
                        .redirectOutput(out.toFile())
                        .redirectError(log.toFile())
                        .start()
                        .waitFor())
                .as(Files.readString(log))
                .isZero();
        return Files.readString(out);
    }

    private static void check(String id, String jar) {
        RandomCircuits random = new RandomCircuits(1);
        CircuitBuilder builder = Circuit.builder(26, 6);
        for (int layer = 0; layer < 3; layer++) {
            int[] order = random.qubits(26, 26);
            IntStream.range(0, 26).forEach(qubit -> builder.apply(random.gate(GateType.U), qubit));
            IntStream.range(0, 13).forEach(i -> builder.cx(order[2 * i], order[2 * i + 1]));
        }
        IntStream.range(0, 6).forEach(bit -> builder.measure(5 * bit, bit));
        Request request = Request.of(builder.build())
                .probabilities()
                .observable(PauliSum.parse("Z25 Z3 + X1"))
                .shots(1000)
                .seed(1);
        try (Backend local = Backends.open("statevector");
                Backend spark = Backends.open(
                        id,
                        Map.of(
                                "spark.jars",
                                jar,
                                "spark.driver.host",
                                "127.0.0.1",
                                "spark.ui.enabled",
                                "false",
                                "spark.executor.memory",
                                "700m",
                                "spark.scheduler.minRegisteredResourcesRatio",
                                "1",
                                "spark.cores.max",
                                "2",
                                "spark.executor.extraJavaOptions",
                                "--add-modules=jdk.incubator.vector"))) {
            Result expected = local.run(request);
            Result calm = spark.run(request);
            QuoinAssertions.assertDistribution(calm.probabilities(), expected.probabilities(), 1e-11);
            assertThat(calm.expectation()).isCloseTo(expected.expectation(), within(1e-11));

            AtomicInteger stages = new AtomicInteger();
            AtomicInteger lost = new AtomicInteger();
            SparkContext.getOrCreate().addSparkListener(new SparkListener() {
                @Override
                public void onStageCompleted(SparkListenerStageCompleted event) {
                    if (stages.incrementAndGet() == 2) {
                        DAEMONS.get(1).children().forEach(ProcessHandle::destroyForcibly);
                    }
                }

                @Override
                public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
                    lost.incrementAndGet();
                }
            });
            assertThat(spark.run(request).toString()).isEqualTo(calm.toString());
            assertThat(lost).hasValue(1);
            System.out.println("A state of 1 GiB matched the local backend in "
                    + calm.elapsed().toSeconds() + " s, and again with an executor killed");
        }
    }
}
