package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.PauliSum;
import dev.quoin.reference.Slow;
import dev.quoin.remote.mock.MockHardware;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A test to copy: an experiment on 100 qubits, tried on a mock of a 156-qubit device before it is paid for. */
@Slow
class LargeDeviceTest {
    private static final int QUBITS = 100;
    private static final String DEVICE = "mock_heron_156";

    @RegisterExtension
    final MockHardware ibm = MockHardware.of("ibm");

    /** Four Trotter steps of an Ising chain in a tilted field. */
    private static Circuit experiment() {
        CircuitBuilder builder = Circuit.builder(QUBITS);
        for (int step = 0; step < 4; step++) {
            IntStream.range(0, QUBITS).forEach(qubit -> builder.rx(0.4, qubit));
            for (int first = 0; first < 2; first++) {
                for (int qubit = first; qubit + 1 < QUBITS; qubit += 2) {
                    builder.apply(GateType.RZZ.gate(0.6), qubit, qubit + 1);
                }
            }
            IntStream.range(0, QUBITS).forEach(qubit -> builder.rz(0.3, qubit));
        }
        return builder.measureAll().build();
    }

    private static PauliSum magnetisation() {
        return new PauliSum(IntStream.range(0, QUBITS)
                .mapToObj(qubit -> new PauliSum.Term(1.0 / QUBITS, Map.of(qubit, PauliSum.Pauli.Z)))
                .toList());
    }

    private static double magnetisation(Counts counts) {
        double ones = counts.asMap().entrySet().stream()
                .mapToDouble(entry -> entry.getValue()
                        * entry.getKey().chars().filter(bit -> bit == '1').count())
                .sum();
        return 1 - 2 * ones / QUBITS / counts.shots();
    }

    @Test
    void theDevicesNoiseWeakensTheSignalButDoesNotHideIt() {
        double exact;
        try (Backend simulator = Backends.open("auto")) {
            exact = simulator
                    .run(Request.of(experiment()).observable(magnetisation()))
                    .expectation();
        }

        double ideal = magnetisation(ibm.backend(DEVICE).run(experiment(), 2000).counts());
        ibm.server().noiseOf(DEVICE);
        double noisy = magnetisation(ibm.backend(DEVICE).run(experiment(), 200).counts());

        assertThat(ideal).isCloseTo(exact, within(0.01));
        assertThat(noisy).isBetween(0.7 * exact, 0.97 * exact);
        assertThat(ibm.server().billedJobs()).hasSize(2);
    }
}
