package dev.quoin.circuit.internal.pauli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.GateType;
import dev.quoin.noise.Channels;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransferMatrixTest {
    private static final int X = 1;
    private static final int Z = 2;
    private static final int Y = 3;

    private static Map<Integer, Double> row(TransferMatrix matrix, int product) {
        return IntStream.range(0, matrix.terms(product))
                .boxed()
                .collect(Collectors.toMap(
                        term -> matrix.image(product, term),
                        term -> Math.rint(1e9 * matrix.weight(product, term)) / 1e9));
    }

    @Test
    void aRotationByAQuarterOfACircleDoesNotBranch() {
        TransferMatrix quarter =
                TransferMatrix.of(List.of(List.of(GateType.RZZ.gate(Math.PI / 2).matrix())), 2);

        assertThat(row(quarter, X)).isEqualTo(Map.of(Y | Z << 2, -1.0));
        assertThat(quarter.fixes(Z)).isTrue();
        assertThat(quarter.fixes(X)).isFalse();
    }

    @Test
    void dampingComesAfterTheGateThatItFollows() {
        TransferMatrix matrix = TransferMatrix.of(
                List.of(
                        List.of(GateType.H.gate().matrix()),
                        Channels.amplitudeDamping(0.36).kraus()),
                1);

        assertThat(row(matrix, Z)).isEqualTo(Map.of(0, 0.36, X, 0.64));
        assertThat(row(matrix, X)).isEqualTo(Map.of(Z, 0.8));
        assertThat(row(matrix.startingAtZero(0), Z)).isEqualTo(Map.of(0, 0.36));
        assertThat(row(matrix.startingAtZero(0), X)).isEqualTo(Map.of(0, 0.8));
    }
}
