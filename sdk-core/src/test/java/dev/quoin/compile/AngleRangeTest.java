package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.reference.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AngleRangeTest {
    private static Compilation compile(double allowed, double angle) {
        Target target = Target.builder(2)
                .gates("cz", "rz")
                .gate(GateType.RX, AngleRange.only(allowed, -allowed))
                .build();
        return Compiler.to(target).compile(Circuit.builder(1).rx(angle, 0).build());
    }

    @ParameterizedTest
    @CsvSource({"1.5707963267948966, 1.5707963267957966", "1.570796326795, 1.5707963267948966", "1.570796326795, 0.3"})
    void anAngleIsMadeExactlyOrItsErrorIsReported(double allowed, double angle) {
        Compilation compiled = compile(allowed, angle);
        assertThat(Reference.matrix(compiled.circuit())
                        .distance(GateType.RX.gate(angle).matrix()))
                .isLessThan(compiled.errorBound() + 1e-14);
        assertThat(compiled.errorBound()).isLessThanOrEqualTo(allowed == Math.PI / 2 ? 0 : 1e-12);
    }

    @Test
    void theSnappedAngleIsBuiltExactlyAtTheSmallestEpsilon() {
        Target target = Target.builder(2)
                .gates("cz", "rz")
                .gate(GateType.RX, AngleRange.only(Math.PI / 2, -Math.PI / 2))
                .build();
        Circuit circuit = Circuit.builder(1).rx(Math.PI / 2 + 9e-13, 0).build();
        for (int level : new int[] {0, 2}) {
            assertThat(Reference.matrix(Compiler.to(target)
                                    .epsilon(1e-14)
                                    .optimization(level)
                                    .compile(circuit)
                                    .circuit())
                            .distance(circuit.matrix()))
                    .isLessThan(1e-14);
        }
    }
}
