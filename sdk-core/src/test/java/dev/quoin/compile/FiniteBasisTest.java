package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FiniteBasisTest {
    private static double trueError(Circuit original, Compilation compiled) {
        return Reference.operatorDistance(
                Reference.matrix(original),
                Reference.matrix(compiled.circuit()),
                compiled.globalPhase().value());
    }

    @Property(tries = 25, seed = "11")
    void theTrueErrorIsWithinTheBoundAndTheBoundWithinEpsilon(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int digits,
            @ForAll @IntRange(max = 2) int level,
            @ForAll boolean literal) {
        Circuit circuit = new RandomCircuits(seed).unitary(1 + Math.floorMod(seed, 3), 3);
        double epsilon = Math.pow(10, -digits);
        Compilation compiled = Compiler.to(literal ? Basis.CX_H_T : Basis.CLIFFORD_T)
                .epsilon(epsilon)
                .optimization(level)
                .compile(circuit);
        // The slack is the rounding of the reference's own product.
        assertThat(trueError(circuit, compiled)).isLessThanOrEqualTo(compiled.errorBound() + 1e-11);
        assertThat(compiled.errorBound()).isLessThanOrEqualTo(epsilon);
        if (literal) {
            compiled.circuit().forEach(operation -> assertThat(operation.name()).isIn("cx", "h", "t"));
        }
    }

    @Test
    void forOneRotationTheBoundIsTheError() {
        Circuit circuit = Circuit.builder(1).rz(0.3, 0).build();
        Compilation compiled = Compiler.to(Basis.CX_H_T).epsilon(1e-6).compile(circuit);
        assertThat(trueError(circuit, compiled))
                .isCloseTo(compiled.errorBound(), within(1e-12))
                .isGreaterThan(1e-9);
    }

    @Property(tries = 40, seed = "12")
    void cliffordTGatesComeOutExact(@ForAll long seed, @ForAll @IntRange(max = 2) int level) {
        Circuit circuit = new RandomCircuits(seed)
                .of(
                        4,
                        25,
                        GateType.H,
                        GateType.T,
                        GateType.SX,
                        GateType.Y,
                        GateType.CH,
                        GateType.CSX,
                        GateType.CCX,
                        GateType.CSWAP,
                        GateType.ISWAP,
                        GateType.ECR,
                        GateType.RC3X);
        assertExact(circuit, level);
    }

    private static void assertExact(Circuit circuit, int level) {
        Compilation compiled =
                Compiler.to(Basis.CX_H_T).epsilon(1e-12).optimization(level).compile(circuit);
        assertThat(compiled.errorBound()).isZero();
        assertThat(trueError(circuit, compiled)).isLessThan(1e-12);
    }

    @Test
    void exactGatesAreFoundHoweverTheyAreWritten() {
        assertExact(Qasm.parse("""
                include "stdgates.inc";
                qubit[5] q;
                u3(pi / 4, 3 * pi / 4, -pi / 2) q[0]; pow(0.25) @ z q[1]; ctrl @ h q[0], q[1]; negctrl @ s q[2], q[3];
                ctrl @ ctrl @ y q[0], q[1], q[2]; ctrl(3) @ x q[0], q[1], q[2], q[3]; cp(pi / 2) q[0], q[3];
                ry(0.3) q[4]; ry(-0.3) q[4]; ctrl @ sx q[1], q[0];
                for int i in [1:60] { h q[4]; t q[4]; }
                """), 2);
        assertExact(
                Circuit.builder(3)
                        .apply(Gate.of("m", GateType.CCX.gate().matrix()), 2, 0, 1)
                        .build(),
                2);
    }

    @Test
    void aToffoliCostsSevenT() {
        Circuit compiled = Compiler.to(Basis.CX_H_T)
                .compile(Circuit.builder(3).ccx(0, 1, 2).build())
                .circuit();
        assertThat(compiled.tCount()).isEqualTo(7);
        assertThat(compiled.twoQubitCount()).isEqualTo(6);
    }

    @Test
    void aLoopIsChargedForEveryRoundThatItAllows() {
        Function<Integer, Circuit> loop = limit -> Circuit.builder(1, 1)
                .whileLoop(Expr.bits(0).not(), limit, body -> body.ry(2, 0).measure(0, 0))
                .build();
        Compilation compiled = Compiler.to(Basis.CX_H_T).compile(loop.apply(100));
        Operation.While body = (Operation.While) compiled.circuit().operations().get(0);
        Circuit word = Circuit.builder(1)
                .addAll(body.body().subList(0, body.body().size() - 1))
                .build();
        assertThat(compiled.errorBound())
                .isCloseTo(100 * word.matrix().distance(GateType.RY.gate(2).matrix()), within(1e-10));
    }

    @Test
    void whatCannotBeMetFails() {
        Compiler compiler = Compiler.to(Basis.CX_H_T);
        assertThatThrownBy(() -> compiler.epsilon(1e-18)
                        .compile(Circuit.builder(1).rz(0.3, 0).build()))
                .hasMessageContaining("double precision");
        assertThatThrownBy(() -> compiler.compile(
                        Circuit.builder(1).rz(Expr.parameter("a"), 0).build()))
                .hasMessageContaining("bind the parameters");
        assertThatThrownBy(() -> Basis.parse("cx,hh")).hasMessageContaining("no gate 'hh'");
    }

    @Test
    void theSameCircuitCompilesTheSameWay() {
        Circuit circuit = new RandomCircuits(5).unitary(3, 6);
        assertThat(Compiler.to(Basis.CLIFFORD_T).compile(circuit).circuit())
                .isEqualTo(Compiler.to(Basis.CLIFFORD_T).compile(circuit).circuit());
    }
}
