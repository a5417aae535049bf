package dev.quoin.compile.internal.approximate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.compile.Basis;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Passes;
import dev.quoin.synthesis.Approximation;
import dev.quoin.synthesis.Synthesizer;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ErrorBudgetTest {
    /** Makes no word, and claims exactly the error that it was allowed. */
    private static final class Spendthrift implements Synthesizer {
        @Override
        public Approximation approximate(Gate gate, double epsilon) {
            return new Approximation(List.of(), epsilon, 0);
        }

        @Override
        public Optional<Approximation> exact(Gate gate) {
            return Optional.empty();
        }

        @Override
        public List<Gate> simplify(List<Gate> word) {
            return word;
        }
    }

    @Test
    void aGateInALoopSharesItsAllowanceAmongTheRounds() {
        Circuit circuit = Circuit.builder(2, 1)
                .rz(0.1, 0)
                .whileLoop(Expr.bits(0), 10, body -> body.rz(0.2, 1))
                .build();
        Compilation compiled = Compiler.to(Basis.CLIFFORD_T)
                .epsilon(0.02)
                .passes(List.of(Passes.synthesize(new Spendthrift())))
                .compile(circuit);
        assertThat(compiled.rotations().stream()
                        .mapToDouble(Compilation.Rotation::error)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0.001, 0.01}, within(1e-9));
        assertThat(compiled.errorBound()).isBetween(0.0199999, 0.02);
    }
}
