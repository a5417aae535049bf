package dev.quoin.verify.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CliffordEquivalenceTest {
    private static CircuitBuilder chain(int qubits) {
        CircuitBuilder builder = Circuit.builder(qubits).h(0);
        IntStream.range(1, 40).forEach(qubit -> builder.cx(qubit - 1, qubit));
        return builder;
    }

    private static String verdict(CircuitBuilder other) {
        return Verifier.verify(chain(40).build(), other.build()).toString();
    }

    @Test
    void aSpareQubitMustEndAsZero() {
        String dirty = "different (tableau): one of them does not return a qubit outside its layout to |0>";
        assertThat(verdict(chain(41).x(40))).isEqualTo(dirty);
        assertThat(verdict(chain(41).h(40))).isEqualTo(dirty);
        assertThat(verdict(chain(41).cx(3, 40))).isEqualTo(dirty);
        assertThat(Verifier.verify(chain(41).x(40).build(), chain(40).build())).hasToString(dirty);
        assertThat(verdict(chain(41).cx(40, 3).s(40)))
                .isEqualTo("equal (tableau): they act alike on every Pauli operator");
    }

    @Test
    void aDifferenceComesWithTheOperatorThatShowsIt() {
        assertThat(verdict(chain(40).z(0)))
                .isEqualTo("different (tableau): the first takes Z0 to +" + xs() + ", and the second to -" + xs());
        assertThat(verdict(chain(40).x(0))).endsWith("takes X0 to +Z0, and the second to -Z0");
    }

    private static String xs() {
        return IntStream.range(0, 40).mapToObj(qubit -> "X" + qubit).collect(Collectors.joining(" "));
    }

    @Test
    void gatesThatAreOnlyNearlyCliffordAreChargedToEpsilon() {
        Circuit near = chain(40).rz(1e-13, 39).build();
        assertThat(Verifier.verify(chain(40).build(), near, 2e-11).answer()).isEqualTo(Verdict.Answer.EQUAL);
        assertThat(Verifier.verify(chain(40).build(), near, 5e-12).method()).isNotEqualTo(Verdict.Method.TABLEAU);
        assertThat(Verifier.verify(chain(40).build(), near, 1e-14).answer()).isNotEqualTo(Verdict.Answer.EQUAL);
        assertThat(verdict(chain(40).t(5))).doesNotStartWith("equal").doesNotContain("(tableau)");
        assertThat(verdict(chain(40).ccx(0, 1, 2))).doesNotStartWith("equal").doesNotContain("(tableau)");
    }
}
