package dev.quoin.compile.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Reference;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopyPropagationTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        n = c; if (n == 2) x q[2];                                => true
        n = c; n = n + 1; if (n == 2) x q[2];                     => true
        n = c; h q[0]; c[0] = measure q[0]; if (n == 2) x q[2];   => false
        n = c; if (c[1]) { n = 0; } if (n == 2) x q[2];           => false
        """)
    void aConditionReadsTheSourceOnlyWhileItIsUnchanged(String body, boolean replaced) {
        Circuit circuit = Qasm.parse(
                "qubit[3] q; bit[2] c; bit r; int n; h q[0:1]; c = measure q[0:1]; " + body + " r = measure q[2];");
        Circuit rewritten = circuit.withOperations(CopyPropagation.run(circuit.operations()));
        assertThat(rewritten
                        .operations()
                        .get(rewritten.operations().size() - 2)
                        .bitsRead()
                        .equals(Set.of(0, 1)))
                .isEqualTo(replaced);
        assertThat(Reference.gap(Reference.distribution(rewritten), Reference.distribution(circuit)))
                .isLessThan(1e-12);
    }
}
