package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.algorithms.Answer;
import dev.quoin.algorithms.Grover;
import dev.quoin.algorithms.Oracle;
import dev.quoin.algorithms.Runner;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.reference.Cases;
import java.io.File;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    /** What each example prints, with a slash for each line break. */
    private static final Map<String, String> OUTPUTS = Map.ofEntries(
            Map.entry("Teleportation", "(sent [01]{2}: 0.2[2-8]/){4}arrived intact: 1.00/"),
            Map.entry("DenseCoding", "id carries 0/x carries 1/y carries 2/z carries 3/"),
            Map.entry("KeyExchange", "errors without a listener: 0.00/errors with a listener: 0.2[3-7]/"),
            Map.entry("MerminGame", "quantum strategy: 1.00/best classical strategy: 0.75/"),
            Map.entry("Fingerprinting", "equal strings are told apart: 0.00/unequal strings are told apart: 0.2[0-4]/"),
            Map.entry("SetDisjointness", "common element: 19/qubits exchanged: 48/"),
            Map.entry("Polarisers", "0, 90 degrees: 0.000/0, 45, 90 degrees: 0.1[1-3]\\d/"),
            Map.entry("Satisfiability", "true variables: \\[2, 3], after \\d+ oracle calls/"),
            Map.entry("HamiltonianPath", "path: \\[(0, 2, 1, 3|2, 0, 1, 3|3, 1, 2, 0|3, 1, 0, 2)]/"),
            Map.entry("StructuredSearch", "assignment 111101: 0.[3-9]\\d, where a guess has 0.02/"),
            Map.entry("Factoring", "21 = 3 x 7, in [1-9]\\d* shot\\(s\\)/"),
            Map.entry(
                    "ErrorCorrection",
                    "noise 0.01: bare 0.0067, encoded 0.000\\d/noise 0.05: bare 0.0333, encoded 0.01[3-6]\\d/noise 0.30: bare 0.2000, encoded 0.2[89]\\d+/"),
            Map.entry("Hydrogen", "ground energy: -1.1373 hartree/"),
            Map.entry("Transpiling", "OPENQASM 3.*cz \\$.*; equal.*"),
            Map.entry("MeasurementOnly", "(00: 0.8[56], 11: 0.1[45]/){2}"),
            Map.entry("OneWay", "(00: 0.8[56], 11: 0.1[45]/){2}"),
            Map.entry(
                    "Braids",
                    "H within \\d.\\de-0[4-9], in \\d+ crossings/trefoil: -0.(79|8[0-3]) [-+]1.3[0-3]i/figure-eight: -1.2[2-5] [-+]0.0[0-2]i/"),
            Map.entry(
                    "BosonSampling",
                    "((02|20): 0.5000, by the permanent 0.5000/){2}((003|030|300): 0.2222, by the permanent 0.2222/|111: 0.3333, by the permanent 0.3333/){4}"),
            Map.entry(
                    "QueryComplexity",
                    "OR of 4: Measures.s=4, bs=4, c0=4, c1=1, d=4./majority of 3: Measures.s=2, bs=2, c0=2, c1=2, d=3./parity of 4 in 2 queries: right on 16 inputs, with degree 4/"),
            Map.entry(
                    "TestTube",
                    "paths .0123456. among \\d+ strands/assignments .(01, 10|10, 01)./8 variables: found true.*/Grover: found true in 13 calls on 8 qubits/"),
            Map.entry("OwnBackend", "reversible says 3234567890/"));

    static Stream<String> names() {
        return Stream.of(new File(Cases.project("examples/src/main/java/dev/quoin/examples")
                                .toString())
                        .list())
                .filter(name -> !name.contains("-"))
                .map(name -> name.replace(".java", ""));
    }

    private static String output(String name, String... args) throws ReflectiveOperationException {
        return Programs.output(Class.forName("dev.quoin.examples." + name), args)
                .replace('\n', '/');
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachPrintsItsFigures(String name) throws ReflectiveOperationException {
        assertThat(output(name)).matches(OUTPUTS.get(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Teleportation", "DenseCoding", "KeyExchange", "MerminGame", "Polarisers"})
    void theSmallOnesRunOnADeviceWithoutConditions(String name) throws ReflectiveOperationException {
        assertThat(output(name, "mock:ionq")).matches(OUTPUTS.get(name));
    }

    @Test
    void vqeWorksFromADevicesShots() throws ReflectiveOperationException {
        assertThat(output("Hydrogen", "mock:aqt")).matches("ground energy: -1.1[0-6]\\d+ hartree/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "statevector",
                "cx-h-t",
                "mock:aqt",
                "mock:azure",
                "mock:braket",
                "mock:ibm",
                "mock:ionq",
                "mock:iqm"
            })
    void oneGroverProgramRunsEverywhere(String where) {
        try (Backend backend = Backends.open(where.equals("cx-h-t") ? "statevector" : where)) {
            Runner runner = Runner.on(backend)
                    .seed(1)
                    .with(request -> where.equals("cx-h-t") ? request.compiler(Compiler.to(Basis.CX_H_T)) : request);
            Answer<OptionalLong> answer =
                    Grover.search(runner, Oracle.expression("a & !b & (c ^ d) & d", "a", "b", "c", "d"), 1);
            assertThat(answer.value()).hasValue(0b1001);
            assertThat(answer.shots()).isLessThanOrEqualTo(2);
        }
    }
}
