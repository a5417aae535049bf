package dev.quoin.remote.iqm.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Transport;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes IQM's instructions, and reads what they measured. A measurement's key holds its place in the circuit, and its bit. */
final class IqmCircuits {
    private static final Pattern KEY = Pattern.compile("m(\\d{1,9})_b(\\d{1,7})");

    private final IqmArchitecture architecture;
    private final ArrayNode out = Transport.object().arrayNode();
    /** The instruction that last measured each bit. */
    private final Map<Integer, ObjectNode> measured = new HashMap<>();

    private IqmCircuits(IqmArchitecture architecture) {
        this.architecture = architecture;
    }

    static ArrayNode write(Circuit circuit, IqmArchitecture architecture) {
        IqmCircuits writer = new IqmCircuits(architecture);
        circuit.operations().forEach(writer::write);
        return writer.out;
    }

    /** Adds an instruction, and returns its arguments. */
    private ObjectNode add(String name, List<String> locus) {
        ObjectNode instruction = out.addObject().put("name", name);
        locus.forEach(instruction.putArray("locus")::add);
        return instruction.putObject("args");
    }

    private void write(Operation operation) {
        List<String> locus = operation.qubits().stream().map(architecture::name).toList();
        if (operation instanceof Operation.If choice) {
            write(choice);
        } else if (operation instanceof Operation.Measure measure) {
            String key = "m" + out.size() + "_b" + measure.bit();
            add("measure", locus).put("key", key);
            measured.put(measure.bit(), (ObjectNode) out.get(out.size() - 1));
        } else if (operation instanceof Operation.Apply apply && apply.gate().is(GateType.PRX)) {
            rotate("prx", apply, 1);
        } else if (operation instanceof Operation.Apply apply) {
            List<IqmArchitecture.Step> steps =
                    architecture.cz(apply.qubits().get(0), apply.qubits().get(1));
            // IQM takes a CZ in either order, and a noise model may tell its qubits apart.
            steps.forEach(step -> add(step.gate(), steps.size() == 1 ? locus : step.locus()));
        } else if (operation instanceof Operation.Delay delay) {
            if (delay.unit() == Operation.Delay.Unit.DT) {
                throw new UnsupportedRequestException(
                        "IQM has no time step, so it takes no delay in dt; give it in seconds");
            }
            add("delay", locus).put("duration", delay.duration());
        } else if (operation instanceof Operation.Reset) {
            requireFeedback(locus.get(0));
            add("reset", locus);
        } else if (!locus.isEmpty()) {
            add(operation.name(), locus);
        }
    }

    private ObjectNode rotate(String name, Operation.Apply prx, int sign) {
        List<Expr> angles = prx.gate().expressions();
        return add(name, List.of(architecture.name(prx.qubits().get(0))))
                .put("angle", sign * angles.get(0).value())
                .put("phase", angles.get(1).value());
    }

    /** IQM acts only on a 1. So what is for a 0 is always done, and on a 1 it is undone again. */
    private void write(Operation.If choice) {
        List<Integer> read = new Operation.If(choice.condition(), List.of(), List.of())
                .bitsRead().stream().filter(measured::containsKey).toList();
        BitSet one = new BitSet();
        read.forEach(one::set);
        List<Operation> ifZero = choice.condition().given(new BitSet()).isTrue() ? choice.then() : choice.otherwise();
        List<Operation> ifOne = choice.condition().given(one).isTrue() ? choice.then() : choice.otherwise();
        if (read.size() > 1) {
            throw new UnsupportedRequestException("IQM can test one measured bit, and " + choice.condition() + " reads "
                    + read.size() + "; test each in a condition of its own, or use backend 'auto'");
        }
        ifZero.forEach(this::write);
        if (!ifZero.equals(ifOne)) {
            ObjectNode measurement = requireNonNull(measured.get(read.get(0)));
            for (int i = ifZero.size() - 1; i >= 0; i--) {
                rotateOnOne(ifZero.get(i), -1, measurement);
            }
            ifOne.forEach(operation -> rotateOnOne(operation, 1, measurement));
        }
    }

    private void rotateOnOne(Operation operation, int sign, ObjectNode measurement) {
        if (operation instanceof Operation.Barrier) {
            write(operation);
        } else if (operation instanceof Operation.Apply apply && apply.gate().is(GateType.PRX)) {
            requireFeedback(architecture.name(apply.qubits().get(0)));
            String key = measurement.at("/args/key").asText();
            ((ObjectNode) measurement.path("args")).put("feedback_key", key);
            rotate("cc_prx", apply, sign)
                    .put("feedback_key", key)
                    .put("feedback_qubit", measurement.at("/locus/0").asText());
        } else {
            throw new UnsupportedRequestException("IQM runs only gates on one qubit inside a condition, and this has '"
                    + operation.name() + "'; move it out, or use backend 'auto'");
        }
    }

    private void requireFeedback(String qubit) {
        if (!architecture.has("cc_prx", qubit)) {
            throw new UnsupportedRequestException(
                    "IQM's " + qubit + " takes no reset or conditional gate now; have the compiler avoid that qubit");
        }
    }

    /** One circuit's measurements by key. They come in any order, and the last for each bit counts. */
    static Readout readout(JsonNode measurements) {
        SortedMap<Integer, Matcher> keys = new TreeMap<>();
        JsonNodes.forEachField(measurements, (key, shots) -> {
            Matcher parts = KEY.matcher(key);
            if (parts.matches()) {
                keys.put(Integer.parseInt(parts.group(1)), parts);
            }
        });
        Map<Integer, JsonNode> byBit = new HashMap<>();
        keys.values().forEach(key -> byBit.put(Integer.parseInt(key.group(2)), measurements.get(key.group())));
        return Readout.ofShots(IntStream.range(
                        0,
                        byBit.values().stream().mapToInt(JsonNode::size).max().orElse(0))
                .mapToObj(shot -> byBit.entrySet().stream()
                        .map(bit -> Readout.outcome(bit.getValue().path(shot), column -> bit.getKey()))
                        .reduce(BigInteger.ZERO, BigInteger::or))
                .toList());
    }
}
