package dev.quoin.remote.ibm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Transport;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/** The input and the result of IBM's executor program, in version 2.0 of its schema. */
final class ExecutorProgram {
    /** No bytes, after zlib and base64. */
    private static final String NO_DATA = "eJwDAAAAAAE=";

    private ExecutorProgram() {}

    static ObjectNode params(Device device, List<Run> runs) {
        ObjectNode params = Transport.object().put("schema_version", "v2.0");
        params.putObject("options");
        ObjectNode program =
                params.putObject("quantum_program").put("shots", runs.get(0).shots());
        ArrayNode circuits = program.putObject("circuits").putArray("data");
        ArrayNode items = program.putArray("items");
        for (Run run : runs) {
            circuits.add(IbmQasm.write(run.circuit(), device.target()));
            ObjectNode item = items.addObject().put("item_type", "circuit");
            item.putArray("shape");
            item.putObject("circuit_arguments")
                    .put("dtype", "f64")
                    .put("data", NO_DATA)
                    .putArray("shape")
                    .add(0);
        }
        return params;
    }

    static List<Readout> readouts(JsonNode reply) {
        return JsonNodes.values(reply.path("data"))
                .map(item -> IbmQasm.readout(item.path("results"), ExecutorProgram::rows))
                .toList();
    }

    /** A row for each shot. Bits are packed from the lowest of each byte, with no padding between rows. */
    private static List<BigInteger> rows(JsonNode tensor) {
        int shots = tensor.at("/shape/0").asInt();
        int width = tensor.at("/shape/1").asInt();
        long size = (long) shots * width;
        if (!tensor.path("dtype").asText().equals("bool")
                || tensor.path("shape").size() != 2
                || shots < 1
                || width < 1
                || size > Integer.MAX_VALUE) {
            throw ServiceException.malformed("a register is no table of bits");
        }
        BitSet bits = BitSet.valueOf(inflate(Transport.text(tensor, "data"), (int) ((size + 7) / 8)));
        Map<BitSet, BigInteger> values = new HashMap<>();
        return IntStream.range(0, shots)
                .mapToObj(shot -> values.computeIfAbsent(
                        bits.get(shot * width, (shot + 1) * width),
                        row -> row.stream()
                                .mapToObj(BigInteger.ONE::shiftLeft)
                                .reduce(BigInteger.ZERO, BigInteger::or)))
                .toList();
    }

    private static byte[] inflate(String base64, int length) {
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(base64)))) {
            byte[] bytes = in.readNBytes(length + 1);
            if (bytes.length != length) {
                throw ServiceException.malformed("a register's bits do not fill its shape");
            }
            return bytes;
        } catch (IOException e) {
            throw ServiceException.malformed("a register's bits are not compressed with zlib");
        }
    }
}
