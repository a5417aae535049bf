package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.internal.device.Calibration;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkGatesTest {
    private static final List<GateType> ENTANGLERS =
            List.of(GateType.CX, GateType.CZ, GateType.ECR, GateType.RZZ, GateType.ISWAP);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void eachLinkGetsItsOwnGatesInItsOwnDirection(int seed) {
        Random random = new Random(seed);
        boolean directed = seed % 2 == 0;
        TargetBuilder ring = Target.builder(5).gates("rz", "sx", "x").directed(directed);
        ENTANGLERS.forEach(ring::gate);
        Set<List<Object>> working = new HashSet<>();
        for (int qubit = 0; qubit < 5; qubit++) {
            int turned = random.nextInt(2);
            Target.Link link = new Target.Link((qubit + turned) % 5, (qubit + 1 - turned) % 5);
            int good = random.nextInt(ENTANGLERS.size());
            GateType dead = ENTANGLERS.get((good + 1) % ENTANGLERS.size());
            ring.link(link.first(), link.second())
                    .linkGate(ENTANGLERS.get(good), link.first(), link.second())
                    .linkGate(new Target.LinkGate(dead, link, OptionalDouble.of(1), OptionalDouble.empty()));
            working.add(List.of(ENTANGLERS.get(good).toString(), List.of(link.first(), link.second())));
            working.add(
                    directed
                            ? List.of()
                            : List.of(ENTANGLERS.get(good).toString(), List.of(link.second(), link.first())));
        }
        Circuit circuit = new RandomCircuits(seed).unitary(5, 25);
        Circuit compiled = Compiler.to(ring.build())
                .optimization(seed % 3)
                .compile(circuit)
                .circuit();
        assertThat(compiled.operations())
                .filteredOn(operation -> operation instanceof Operation.Apply
                        && operation.qubits().size() > 1)
                .isNotEmpty()
                .allMatch(gate -> working.contains(List.of(gate.name(), gate.qubits())));
        assertThat(Verifier.verify(circuit, compiled).answer()).isEqualTo(Verdict.Answer.EQUAL);
    }

    @Test
    void errorsAndDurationsBelongToAGateOnALink() {
        Target.Link link = new Target.Link(0, 1);
        Target target = Target.builder(3)
                .gates("rz", "sx", "cz", "rzz")
                .link(0, 1)
                .link(1, 2)
                .duration(GateType.CZ, 1e-7)
                .linkGate(new Target.LinkGate(GateType.CZ, link, OptionalDouble.of(0.01), OptionalDouble.of(2e-7)))
                .linkGate(new Target.LinkGate(GateType.RZZ, link, OptionalDouble.of(1), OptionalDouble.empty()))
                .build();
        assertThat(List.of(
                        target.allows(GateType.CZ, 1, 0),
                        target.allows(GateType.RZZ, 1, 0),
                        target.allows(GateType.RZZ, 1, 2),
                        target.allows(GateType.CX, 1, 2)))
                .containsExactly(true, false, true, false);
        assertThat(target.linkError(1, 0)).hasValue(0.01);
        assertThat(target.linkError(GateType.RZZ, 0, 1)).hasValue(1);
        assertThat(List.of(target.duration(GateType.CZ, 1, 0), target.duration(GateType.CZ, 1, 2)))
                .containsExactly(OptionalDouble.of(2e-7), OptionalDouble.of(1e-7));
        assertThatThrownBy(() -> target.toBuilder().linkGate(GateType.CZ, 0, 2)).hasMessageContaining("no link");
        assertThatThrownBy(() -> target.toBuilder().linkGate(GateType.CX, 0, 1))
                .hasMessageContaining("two-qubit gates");
    }

    @Test
    void aQubitWithNoCalibrationIsTakenForTypicalAndNotForPerfect() {
        Target target = Target.builder(4)
                .property(0, Target.Property.READOUT_ERROR, 0.01)
                .property(1, Target.Property.READOUT_ERROR, 0.02)
                .property(2, Target.Property.READOUT_ERROR, 0.3)
                .build();
        assertThat(Calibration.errors(target).applyAsDouble(3)).isEqualTo(0.02);
    }
}
