package dev.quoin.remote.ibm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Transport;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The input and the result of IBM's sampler program, in plain JSON. */
final class SamplerProgram {
    private SamplerProgram() {}

    static ObjectNode params(Device device, List<Run> runs) {
        ObjectNode params = Transport.object().put("version", 2).put("support_qiskit", false);
        ArrayNode pubs = params.putArray("pubs");
        runs.forEach(run -> pubs.addArray()
                .add(IbmQasm.write(run.circuit(), device.target()))
                .addNull()
                .add(run.shots()));
        return params;
    }

    static List<Readout> readouts(JsonNode reply) {
        return JsonNodes.values(reply.path("results"))
                .map(result -> IbmQasm.readout(result.path("data"), SamplerProgram::samples))
                .toList();
    }

    private static List<BigInteger> samples(JsonNode register) {
        Map<String, BigInteger> values = new HashMap<>();
        return JsonNodes.values(register.path("samples"))
                .map(sample -> values.computeIfAbsent(
                        sample.asText(), hex -> new BigInteger(hex.startsWith("0x") ? hex.substring(2) : hex, 16)))
                .toList();
    }
}
