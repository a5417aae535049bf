package dev.quoin.remote.aqt.internal;

import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Transport;
import java.util.Map;

/** Reads AQT's description of a device. Its fidelities are percentages. */
final class AqtDevices {
    private static final int MAX_QUBITS = 31;
    private static final int MAX_OPERATIONS = 2000;

    private AqtDevices() {}

    static Device read(String name, JsonNode device) {
        int qubits = Math.min(MAX_QUBITS, Integer.parseInt(Transport.text(device, "available_qubits")));
        TargetBuilder target = Target.builder(qubits)
                .name("aqt:" + name)
                .features()
                .maxShots(2000)
                .maxOperations(MAX_OPERATIONS)
                .gate(GateType.RZ)
                .gate(GateType.R, AngleRange.between(0, PI), AngleRange.between(0, 2 * PI))
                .gate(GateType.RXX, AngleRange.between(0, PI / 2));
        JsonNode figures = device.path("characterisation");
        for (int qubit = 0; qubit < qubits; qubit++) {
            JsonNode fidelity = figures.path("single_qubit_gate_fidelity")
                    .path(Integer.toString(qubit))
                    .path("value");
            Device.set(target, qubit, Target.Property.GATE_ERROR, error(fidelity));
        }
        JsonNodes.values(figures.path("two_qubit_gate_fidelity"))
                .filter(link -> error(link.path("value")) >= 0
                        && JsonNodes.values(link.path("qubits")).allMatch(qubit -> qubit.asInt() < qubits))
                .forEach(link -> target.linkError(
                        link.at("/qubits/0").asInt(), link.at("/qubits/1").asInt(), error(link.path("value"))));
        Device.setLinkErrors(target, error(figures.at("/mean_two_qubit_gate_fidelity/value")));
        Device.setEverywhere(target, Target.Property.READOUT_ERROR, error(figures.path("spam_fidelity_lower_bound")));
        Device.setEverywhere(
                target, Target.Property.T1, figures.at("/t1_s/value").asDouble(Double.NaN));
        Device.setEverywhere(
                target,
                Target.Property.T2,
                figures.at("/t2_coherence_time_s/value").asDouble(Double.NaN));
        Map.of(GateType.R, "single", GateType.RXX, "two")
                .forEach((gate, word) -> JsonNodes.field(figures, word + "_qubit_gate_duration_micros")
                        .ifPresent(micros -> target.duration(gate, micros.asDouble() / 1e6)));
        return new Device(
                name, target.build(), new Device.Limits(1, 50, Long.MAX_VALUE, Long.MAX_VALUE, false), device);
    }

    private static double error(JsonNode percent) {
        return Device.infidelity(percent.asDouble() / 100);
    }
}
