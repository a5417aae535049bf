package dev.quoin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.Register;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class WriterTest {
    private static void assertReadsBack(Circuit circuit, Qasm.Version version) {
        String text = Qasm.write(circuit, version);
        assertThat(Qasm.parse(text)).as(text).isEqualTo(circuit);
    }

    @Property(tries = 200, seed = "9")
    void anyCircuitReadsBackEqual(@ForAll long seed) {
        assertReadsBack(new RandomCircuits(seed).dynamic(5, 15), Qasm.Version.V3);
    }

    @ParameterizedTest
    @MethodSource("dev.quoin.reference.Cases#valid")
    void casesReadBackEqual(Path file) {
        assertReadsBack(Qasm.read(file), Qasm.Version.V3);
    }

    @Property(tries = 100, seed = "10")
    void versionTwoKeepsTheUnitaryUpToPhase(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).unitary(4, 5);
        Circuit again = Qasm.parse(Qasm.write(circuit, Qasm.Version.V2));
        assertThat(again.matrix().distance(Reference.matrix(circuit))).isLessThan(1e-11);
    }

    @ParameterizedTest
    @EnumSource(
            value = GateType.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"GPHASE", "BUILTIN_U"})
    void tableGatesReadBackAsThemselvesInBothVersions(GateType type) {
        for (Qasm.Version version : Qasm.Version.values()) {
            assertReadsBack(new RandomCircuits(1).of(5, 2, type), version);
        }
    }

    @Test
    void versionTwoSpellsOutSmallConditionsAndRefusesWhatItLacks() {
        Circuit circuit = Circuit.builder(3, 2)
                .h(0)
                .h(1)
                .measure(0, 0)
                .measure(1, 1)
                .ifThenElse(Expr.bits(1), body -> body.x(2).h(0), body -> body.ry(1, 2))
                .measure(2, 0)
                .build();
        Circuit again = Qasm.parse(Qasm.write(circuit, Qasm.Version.V2));
        assertThat(Reference.gap(Reference.distribution(again), Reference.distribution(circuit)))
                .isLessThan(1e-12);
        Circuit selfChanging = Circuit.builder(1, 1)
                .ifThen(Expr.bits(0), body -> body.measure(0, 0).x(0))
                .build();
        assertThatThrownBy(() -> Qasm.write(selfChanging, Qasm.Version.V2)).hasMessageContaining("their own condition");
        Circuit symbolic = Circuit.builder(1).rx(Expr.parameter("a"), 0).build();
        assertThatThrownBy(() -> Qasm.write(symbolic, Qasm.Version.V2)).hasMessageContaining("parameters such as 'a'");
    }

    @Test
    void awkwardNamesStayText() {
        CircuitBuilder builder = Circuit.builder();
        builder.addQubits("h", 1);
        builder.addBits("a;\nreset q; //", 2);
        builder.apply(Circuit.builder(1).x(0).build().toGate("if"), 0)
                .add(new Operation.Delay(0, 3.5e-8, Operation.Delay.Unit.SECONDS));
        assertReadsBack(builder.build(), Qasm.Version.V2);
        assertReadsBack(
                builder.rx(Expr.parameter("θ[0]"), 0).rx(Expr.parameter("t"), 0).build(), Qasm.Version.V3);
    }

    @Test
    void expressionsKeepTheirShape() {
        Expr a = Expr.parameter("a");
        Expr bits = Expr.bits(2, 0);
        Expr power = Expr.apply(Operator.POWER, a.negate(), Expr.of(-Math.PI / 2));
        assertReadsBack(
                Circuit.builder(1, 3)
                        .rx(a.minus(a.minus(power)).times(3 * Math.PI / 4).dividedBy(-1e-7), 0)
                        .rx(
                                Expr.apply(Operator.SHIFT_LEFT, bits, Expr.integer(3))
                                        .times(0.1),
                                0)
                        .ifThen(
                                bits.xor(Expr.bits(1)).isEqualTo(1).or(bits.not()),
                                body -> body.assign(Expr.bits(1), bits.plus(Expr.integer(1))))
                        .build(),
                Qasm.Version.V3);
    }

    @Test
    void physicalQubitsKeepTheirLayoutAndWidth() {
        CircuitBuilder builder = Circuit.builder();
        builder.addQubits(Register.PHYSICAL, 9);
        Circuit circuit = builder.layout(new Layout(List.of(3, 7), List.of(4, 7)))
                .swap(3, 4)
                .build();
        assertThat(Qasm.write(circuit)).contains("swap $3, $4;");
        assertReadsBack(circuit, Qasm.Version.V3);
        assertReadsBack(circuit, Qasm.Version.V2);
    }

    @ParameterizedTest
    @EnumSource(value = GateType.class, mode = EnumSource.Mode.EXCLUDE, names = "GPHASE")
    void versionTwoDefinesWhatTheFirstLibraryLacks(GateType type) {
        Set<String> known = new HashSet<>(List.of(
                "U CX u3 u2 u1 cx id x y z h s sdg t tdg rx ry rz cz cy ch ccx crz cu1 cu3 OPENQASM include qreg"
                        .split(" ", -1)));
        String defining = "";
        for (String line : Qasm.write(new RandomCircuits(1).of(5, 2, type), Qasm.Version.V2)
                .lines()
                .map(String::strip)
                .toList()) {
            String[] words = line.split("[ (]", -1);
            if (words[0].equals("gate")) {
                defining = words[1];
            } else if (line.equals("}")) {
                known.add(defining);
            } else if (!line.startsWith("//")) {
                assertThat(known).contains(words[0]);
            }
        }
    }

    @Test
    void bitsAndIntegersAreConvertedOnlyByCastsOfEqualWidth() {
        Circuit circuit = Qasm.parse(
                "qubit[2] q; bit[2] c; bit[2] d; c = measure q; uint[2] n = c; if (c[1]) n = 2; d = n; c = n + 1; c[0] = d[0] ^ d[1]; d = 1;");
        assertThat(Qasm.write(circuit))
                .contains(
                        "_n = uint[2](c);",
                        "_n = 2;",
                        "d = bit[2](_n);",
                        "c = bit[2](uint[2](_n + 1));",
                        "d = \"01\";");
        assertReadsBack(circuit, Qasm.Version.V3);
    }
}
