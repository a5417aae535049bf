package dev.quoin.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compiler;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Slow;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PathSumTest {
    private static Circuit compiled(Circuit circuit) {
        return Compiler.to(Basis.CLIFFORD_T).tCountEffort(0.01).compile(circuit).circuit();
    }

    @Slow
    @Test
    void itAgreesWithMatricesOnCircuitsAndTheirMutants() {
        Random random = new Random(1);
        int proved = 0;
        for (int seed = 0; seed < 40; seed++) {
            Circuit circuit =
                    new RandomCircuits(seed).of(5, 14, GateType.CCX, GateType.CX, GateType.H, GateType.T, GateType.X);
            Circuit same = compiled(circuit);
            assertThat(same.matrix().distance(circuit.matrix())).isLessThan(1e-7);
            proved += PathSum.provesEqual(circuit, same) ? 1 : 0;
            for (GateType stray : List.of(GateType.T, GateType.S, GateType.Z, GateType.X, GateType.Y, GateType.H)) {
                List<Operation> gates = new ArrayList<>(same.operations());
                gates.add(random.nextInt(gates.size()), stray.gate().on(random.nextInt(5)));
                assertThat(PathSum.provesEqual(circuit, same.withOperations(gates)))
                        .isFalse();
            }
        }
        assertThat(proved).isGreaterThan(30);
    }

    @Test
    void aPhaseOnOneInputOfManyIsSeen() {
        Circuit ladder =
                Circuit.builder(7).ccx(0, 1, 4).ccx(4, 2, 5).ccx(5, 3, 6).build();
        Circuit nothing = ladder.then(ladder.inverse());
        assertThat(PathSum.provesEqual(nothing, Circuit.builder(7).build())).isTrue();
        assertThat(PathSum.provesEqual(
                        ladder.toBuilder().z(6).append(ladder.inverse()).build(),
                        Circuit.builder(7).z(6).build()))
                .isFalse();
    }
}
