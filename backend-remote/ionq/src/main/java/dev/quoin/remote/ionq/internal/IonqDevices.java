package dev.quoin.remote.ionq.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Transport;
import java.util.List;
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
        Set<String> natives = JsonNodes.values(device.path("supported_native_gates"))
                .map(JsonNode::asText)
                .collect(Collectors.toSet());
        GateType entangler = natives.contains("zz") ? GateType.ZZ : natives.contains("ms") ? GateType.MS : GateType.CX;
        switch (entangler) {
            case ZZ -> target.gates("gpi", "gpi2").gate(entangler, ENTANGLING);
            case MS -> target.gates("gpi", "gpi2").gate(entangler, AngleRange.ANY, AngleRange.ANY, ENTANGLING);
            default -> target.gates("rx", "ry", "rz", "cx");
        }
        // A pair may be listed in one direction or in both.
        List<Target.Link> links = JsonNodes.values(calibration.path("connectivity"))
                .map(pair -> new Target.Link(
                        Math.min(pair.path(0).asInt(), pair.path(1).asInt()),
                        Math.max(pair.path(0).asInt(), pair.path(1).asInt())))
                .filter(link -> link.second() < qubits)
                .distinct()
                .toList();
        if (links.size() < qubits * (qubits - 1) / 2) {
            links.forEach(link -> target.link(link.first(), link.second()));
        }
        ToDoubleFunction<String> error = field -> Device.infidelity(
                calibration.path("fidelity").path(field).path("median").asDouble());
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
        JsonNodes.field(timing, "readout")
                .filter(JsonNode::isNumber)
                .ifPresent(seconds -> target.measurementDuration(seconds.asDouble()));
        return new Device(name, target.build(), new Device.Limits(1, 5000, Long.MAX_VALUE, MAX_GATES, true), device);
    }
}
