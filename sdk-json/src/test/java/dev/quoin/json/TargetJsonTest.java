package dev.quoin.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.GateType;
import dev.quoin.circuit.SourceException;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.reference.Targets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetJsonTest {
    @Test
    void everyFieldOfVersionOneIsRead() {
        assertThat(TargetJson.parse("""
                {"version": 1, "name": "lab", "qubits": [1, 2, 4], "directed": true, "coupling": [[1, 2], [4, 2]],
                 "gates": ["measure", "rz", {"name": "rx", "angles": [[1.5, -1.5]], "duration": 2e-8}, {"name": "rzz", "angles": [{"min": 0, "max": 1}]}],
                 "features": ["reset"], "maxOperations": 100, "maxShots": 2000,
                 "qubitProperties": [{"qubit": 4, "readoutError": 0.02, "t1": 1e-4}], "linkErrors": [{"qubits": [1, 2], "error": 0.01}]}
                """))
                .isEqualTo(Target.builder(List.of(1, 2, 4))
                        .name("lab")
                        .directed(true)
                        .link(1, 2)
                        .link(4, 2)
                        .gates("rz")
                        .gate(GateType.RX, AngleRange.only(1.5, -1.5))
                        .duration(GateType.RX, 2e-8)
                        .gate(GateType.RZZ, AngleRange.between(0, 1))
                        .features(Target.Feature.RESET)
                        .maxOperations(100)
                        .maxShots(2000)
                        .property(4, Target.Property.READOUT_ERROR, 0.02)
                        .property(4, Target.Property.T1, 1e-4)
                        .linkError(1, 2, 0.01)
                        .build());
    }

    @Property(tries = 100, seed = "40")
    void whatIsWrittenReadsBackEqual(@ForAll long seed) {
        Target target = Targets.random(5, seed);
        assertThat(TargetJson.parse(TargetJson.write(target))).isEqualTo(target);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            "qubits": 2, "couplings": []          => did you mean 'coupling'
            "qubits": 2, "coupling": [[0, 2]]     => there is no qubit 2
            "qubits": 2, "coupling": [[0]]        => two qubits
            "qubits": 2, "gates": ["cnot"]        => no gate 'cnot'
            "qubits": "2"                         => expected a whole number
            "qubits": 0                           => at least one qubit
            "qubits": 2, "qubits": 3              => Duplicate
            "qubits": 2,                          => not valid JSON
            "qubits": 2, "version": 2, "new": 1   => format version 2
            "qubits": 2, "features": ["loop"]     => did you mean 'loops'
            """)
    void faultsAreNamedWithTheirLine(String fields, String message) {
        assertThatThrownBy(() -> TargetJson.parse("{\n" + fields + "}"))
                .hasMessageStartingWith("<target>:2:")
                .hasMessageContaining(message);
    }

    @Test
    void linksKeepTheirOwnGates() {
        Target target = TargetJson.parse("""
        {"qubits": 3, "gates": ["rz", "sx", "cx", "ecr"], "coupling": [[0, 1], [1, 2]], "directed": true,
         "linkGates": [{"gate": "ecr", "qubits": [0, 1], "error": 0.01, "duration": 5e-7}, {"gate": "cx", "qubits": [1, 2]}]}""");
        assertThat(List.of(target.allows(GateType.ECR, 0, 1), target.allows(GateType.CX, 0, 1)))
                .containsExactly(true, false);
        assertThat(TargetJson.parse(TargetJson.write(target))).isEqualTo(target);
        assertThatThrownBy(() -> TargetJson.parse(TargetJson.write(target).replace("0.01", "2")))
                .isInstanceOf(SourceException.class)
                .hasMessageContaining("from 0 to 1");
    }
}
