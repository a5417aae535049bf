package dev.quoin.remote.ionq.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Transport;
import java.util.List;

/** Writes IonQ's job bodies. Native gates take turns, and the others radians. */
final class IonqPayloads {
    static final String TOKEN_FIELD = "quoin_id";

    private IonqPayloads() {}

    static ObjectNode encode(Device device, List<Run> runs, String token) {
        boolean batch = runs.size() > 1;
        ObjectNode job = Transport.object()
                .put("type", batch ? "ionq.multi-circuit.v1" : "ionq.circuit.v1")
                .put("backend", device.name())
                .put("shots", runs.get(0).shots())
                .put("name", token);
        job.putObject("metadata").put(TOKEN_FIELD, token);
        ObjectNode input = job.putObject("input")
                .put("gateset", device.target().gates().containsKey(GateType.GPI) ? "native" : "qis")
                .put(
                        "qubits",
                        runs.stream()
                                .mapToInt(run -> run.qubits().last() + 1)
                                .max()
                                .orElseThrow());
        for (int i = 0; i < runs.size(); i++) {
            ArrayNode gates =
                    (batch ? input.withArray("circuits").addObject().put("name", "c" + i) : input).putArray("circuit");
            runs.get(i).gates().forEach(gate -> write(gate, gates.addObject()));
        }
        return job;
    }

    private static void write(Operation.Apply apply, ObjectNode out) {
        GateType type = ((Gate.Standard) apply.gate()).type();
        List<Integer> qubits = apply.qubits();
        double[] turns = apply.gate().expressions().stream()
                .mapToDouble(angle -> angle.value() / (2 * Math.PI))
                .toArray();
        out.put("gate", type == GateType.CX ? "cnot" : type.toString());
        switch (type) {
            case GPI, GPI2 -> out.put("target", qubits.get(0)).put("phase", turns[0] % 1);
            case ZZ ->
                out.put("angle", turns[0])
                        .putArray("targets")
                        .add(qubits.get(0))
                        .add(qubits.get(1));
            case MS -> {
                out.put("angle", turns[2])
                        .putArray("targets")
                        .add(qubits.get(0))
                        .add(qubits.get(1));
                out.putArray("phases").add(turns[0] % 1).add(turns[1] % 1);
            }
            case CX -> out.put("control", qubits.get(0)).put("target", qubits.get(1));
            default ->
                out.put("target", qubits.get(0))
                        .put("rotation", apply.gate().expressions().get(0).value());
        }
    }
}
