package dev.quoin.remote.ionq;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Transport;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Reads IonQ's description of a device and its calibration. */
final class IonqDevices {
    private static final int MAX_GATES = 150_000;
    private static final AngleRange ENTANGLING = AngleRange.between(0, Math.PI / 2);

    private IonqDevices() {}

    static Device read(JsonNode device, JsonNode calibration) {
        String name = Transport.text(device, "backend");
        int qubits = Integer.parseInt(Transport.text(device, "qubits"));
        TargetBuilder target = Target.builder(qubits)
                .name("ionq:" + name)
                .features()
                .maxOperations(MAX_GATES)
                .maxShots(name.equals("simulator") ? 1_000_000 : 10_000);
        Set<String> natives = device.path("supported_native_gates")
                .valueStream()
                .map(JsonNode::asText)
                .collect(Collectors.toSet());
        GateType entangler = natives.contains("zz") ? GateType.ZZ : natives.contains("ms") ? GateType.MS : GateType.CX;
        switch (entangler) {
            case ZZ -> target.gates("gpi", "gpi2").gate(entangler, ENTANGLING);
            case MS -> target.gates("gpi", "gpi2").gate(entangler, AngleRange.ANY, AngleRange.ANY, ENTANGLING);
            default -> target.gates("rx", "ry", "rz", "cx");
        }
        JsonNode pairs = calibration.path("connectivity");
        if (pairs.size() < qubits * (qubits - 1) / 2) {
            pairs.forEach(pair -> target.link(pair.path(0).asInt(), pair.path(1).asInt()));
        }
        ToDoubleFunction<String> error = field ->
                1 - calibration.path("fidelity").path(field).path("median").asDouble(Double.NaN);
        Device.setEverywhere(target, Target.Property.READOUT_ERROR, error.applyAsDouble("spam"));
        Device.setEverywhere(target, Target.Property.GATE_ERROR, error.applyAsDouble("1q"));
        Device.setLinkErrors(target, error.applyAsDouble("2q"));
        JsonNode timing = calibration.path("timing");
        Device.setEverywhere(target, Target.Property.T1, timing.path("t1").asDouble(Double.NaN));
        Device.setEverywhere(target, Target.Property.T2, timing.path("t2").asDouble(Double.NaN));
        target.build().gates().keySet().stream()
                .filter(gate -> timing.path(gate.qubits() + "q").isNumber())
                .forEach(gate ->
                        target.duration(gate, timing.get(gate.qubits() + "q").asDouble()));
        timing.optional("readout")
                .filter(JsonNode::isNumber)
                .ifPresent(seconds -> target.measurementDuration(seconds.asDouble()));
        return new Device(name, target.build(), new Device.Limits(1, 5000, Long.MAX_VALUE, MAX_GATES, true), device);
    }
}
