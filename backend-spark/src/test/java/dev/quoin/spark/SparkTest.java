package dev.quoin.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Pass;
import dev.quoin.compile.PassContext;
import dev.quoin.compile.Stage;
import dev.quoin.faulttolerance.MemoryCode;
import dev.quoin.faulttolerance.ThresholdExperiment;
import dev.quoin.mitigation.Estimator;
import dev.quoin.mitigation.Mitigation;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import dev.quoin.reference.Targets;
import dev.quoin.reference.WideCircuits;
import dev.quoin.statevector.internal.shard.Placement;
import dev.quoin.testkit.BackendContract;
import dev.quoin.testkit.QuoinAssertions;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class SparkTest extends BackendContract {
    private static final Backend LOCAL = Backends.open("auto");
    private static Backend spark;
    private static Backend sharded;
    private static JavaSparkContext context;

    @BeforeAll
    static void start() {
        spark = Backends.open("spark:local[2]");
        context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate());
        sharded = SparkBackends.on(context, 6);
    }

    @AfterAll
    static void stop() {
        sharded.close();
        spark.close();
        assertThat(context.sc().isStopped()).isTrue();
    }

    @Override
    protected Backend open() {
        return Backends.open("spark:local[2]");
    }

    @Test
    void independentWorkRepeatsTheLocalResultForASeed() {
        NoiseModel noise =
                NoiseModel.NONE.onGates(Channels.depolarizing(0.02, 1)).readoutError(0.01, 0.02);
        Request trajectories = Request.of(new RandomCircuits(1).of(12, 60, GateType.U, GateType.CX))
                .noise(noise)
                .shots(600)
                .samples()
                .seed(3);
        Request frames = Request.of(new RandomCircuits(2).of(40, 30, GateType.H, GateType.CX))
                .noise(noise)
                .shots(60_000)
                .seed(4);
        assertThat(spark.run(trajectories).samples())
                .isEqualTo(LOCAL.run(trajectories).samples());
        assertThat(spark.run(frames).counts().equals(LOCAL.run(frames).counts()))
                .isTrue();

        Request swept = Request.of(
                        Circuit.builder(2).ry(Expr.parameter("a"), 0).cx(0, 1).build())
                .observable(PauliSum.parse("Z1"))
                .shots(50)
                .seed(5);
        List<Map<String, Double>> points =
                IntStream.range(0, 70).mapToObj(i -> Map.of("a", i / 10.0)).toList();

        assertThat(spark.sweep(swept, points))
                .extracting(result -> result.counts() + " " + result.expectation())
                .isEqualTo(LOCAL.sweep(swept, points).stream()
                        .map(result -> result.counts() + " " + result.expectation())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aPartitionedStateMatchesTheReference(long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.of(8, 30, GateType.U)
                .then(random.of(8, 150, GateType.U, GateType.CX, GateType.CP, GateType.CCX, GateType.SWAP));
        Request request = Request.of(circuit)
                .probabilities()
                .observable(PauliSum.parse("XYZXYZXY + 0.5 Z7 Z0 - X7 + Y6 Z7 + X5 X4"))
                .shots(4000)
                .seed(seed);
        Result result = sharded.run(request);
        QuoinAssertions.assertDistribution(result.probabilities(), Reference.distribution(circuit), 1e-11);
        QuoinAssertions.assertSampledFrom(result.counts(), result.probabilities());
        assertThat(result.expectation()).isCloseTo(LOCAL.run(request).expectation(), within(1e-11));
        assertThat(sharded.run(Request.of(circuit).probabilities(3))
                        .probabilities()
                        .keySet())
                .isEqualTo(LOCAL.run(Request.of(circuit).probabilities(3))
                        .probabilities()
                        .keySet());
    }

    @Test
    void measurementsNoiseAndConditionsWorkOnHighQubits() {
        Circuit circuit = Circuit.builder(8, 3)
                .append(new RandomCircuits(4).of(8, 50, GateType.U, GateType.CX))
                .measure(7, 0)
                .ifThen(Expr.bits(0), body -> body.h(6))
                .noise(Channels.amplitudeDamping(0.3), 6)
                .cx(6, 1)
                .h(7)
                .measure(1, 1)
                .measure(7, 2)
                .build();
        QuoinAssertions.assertDistribution(
                sharded.run(Request.of(circuit).probabilities()).probabilities(),
                Reference.distribution(circuit),
                1e-11);
    }

    @Test
    void controlsAndPhasesOnHighQubitsNeedNoShuffle() {
        List<Operation> gates = Circuit.builder(10)
                .h(0)
                .cx(9, 0)
                .rzz(0.3, 8, 9)
                .t(7)
                .ccx(7, 8, 1)
                .cp(1, 1, 9)
                .h(1)
                .build()
                .operations();
        assertThat(new Placement(10, 6).plan(gates))
                .singleElement()
                .satisfies(leg -> assertThat(leg.leaving()).isEmpty());
    }

    @Test
    void cancellingAJobCancelsItInSpark() throws InterruptedException {
        Circuit deep = new RandomCircuits(5).of(20, 4000, GateType.U, GateType.CX);
        spark.run(Circuit.builder(1).build(), 1);
        Job job = spark.submit(Request.of(deep)
                .noise(NoiseModel.NONE.onGates(Channels.bitFlip(0.1)))
                .shots(100_000));
        while (context.statusTracker().getActiveJobIds().length == 0) {
            Thread.sleep(20);
        }
        job.cancel();
        // Both cores are free again only if the tasks have really stopped.
        assertThat(spark.submit(Request.of(Circuit.builder(1).x(0).build()))
                        .await(Duration.ofMinutes(1))
                        .counts()
                        .mostFrequent())
                .isEqualTo("1");
    }

    @Test
    void aStateTooLargeForTheClusterIsRefusedWithItsSize() {
        assertThatThrownBy(() -> spark.submit(Request.of(new RandomCircuits(6).of(48, 900, GateType.U, GateType.CX))))
                .isInstanceOf(UnsupportedRequestException.class)
                .hasMessageContaining("needs 4.0 PiB of memory");
    }

    /** Notes the threads that it compiles on. */
    private record Watching() implements Pass, Serializable {
        static final Set<String> THREADS = ConcurrentHashMap.newKeySet();

        @Override
        public Circuit run(Circuit circuit, PassContext context) {
            THREADS.add(Thread.currentThread().getName());
            return circuit;
        }
    }

    private static List<String> results(Backend backend, List<Request> requests) {
        return backend.submitAll(requests).stream()
                .map(Job::await)
                .map(result -> result.counts() + " " + result.expectations() + result.compilation())
                .toList();
    }

    @Test
    void aBatchIsCompiledOnTheExecutorsIfItsCompilerCanTravel() {
        Compiler device = Compiler.to(Targets.line(5).gates("cz", "rz", "sx").build());
        List<String> warnings = new CopyOnWriteArrayList<>();
        List<Request> batch = Stream.of(new Watching(), new Watching(), (Pass) (circuit, context) -> circuit)
                .map(pass -> Request.of(new RandomCircuits(1).unitary(4, 9))
                        .compiler(device.addAfter(Stage.ROUTE, pass))
                        .noise(NoiseModel.NONE
                                .onGates(Channels.bitFlip(0.1), "cz")
                                .onGates(Channels.bitFlip(0.1), "h"))
                        .warnings(warnings::add)
                        .seed(1))
                .toList();
        List<String> found = results(spark, batch);
        assertThat(Watching.THREADS).isNotEmpty().allMatch(name -> name.startsWith("Executor task"));
        assertThat(warnings).hasSize(3);
        assertThat(found).isEqualTo(results(LOCAL, batch));
    }

    @Test
    void wideAndMitigatedBatchesGiveTheLocalResults() {
        Request wide = Request.of(WideCircuits.kickedIsing(1, 60, 2, 0.3))
                .observable(PauliSum.parse("Z30"))
                .shots(20);
        List<Request> batch = List.of(wide.seed(1), wide.seed(2));
        assertThat(results(spark, batch)).isEqualTo(results(LOCAL, batch));

        Request noisy = Request.of(new RandomCircuits(1).unitary(3, 5))
                .compiler(
                        Compiler.to(Targets.line(3).gates("cz", "rz", "sx", "x").build()))
                .noise(NoiseModel.NONE.onGates(Channels.depolarizing(0.01, 2)))
                .observable(PauliSum.parse("Z0 + X1"))
                .warnings(warning -> {})
                .seed(1);
        assertThat(Estimator.on(spark).mitigation(Mitigation.ALL).run(noisy).expectations())
                .isEqualTo(Estimator.on(LOCAL)
                        .mitigation(Mitigation.ALL)
                        .run(noisy)
                        .expectations());
    }

    @Test
    void aThresholdExperimentGivesTheCountsOfThisMachine() {
        List<Double> shares = new CopyOnWriteArrayList<>();
        ThresholdExperiment experiment = ThresholdExperiment.of(MemoryCode.SURFACE_Z)
                .distances(3, 5)
                .errorRates(0.002)
                .shots(300_000)
                .seed(4);
        assertThat(experiment.progress(shares::add).run(spark)).isEqualTo(experiment.run());
        assertThat(shares).isSorted().endsWith(1.0);
    }
}
