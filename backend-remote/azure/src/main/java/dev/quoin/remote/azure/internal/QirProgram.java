package dev.quoin.remote.azure.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.compile.Target;
import dev.quoin.qir.Qir;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.ServiceException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A circuit as QIR.
 *
 * @param text the LLVM text
 * @param bits the circuit's bits that it records, in order
 */
record QirProgram(String text, List<Integer> bits) {
    static QirProgram of(Run run, Target target) {
        Circuit circuit = run.circuit();
        // Providers bill and simulate by the number of qubits that a program asks for.
        CircuitBuilder narrow = Circuit.builder(run.qubits().last() + 1);
        circuit.classicalRegisters()
                .forEach(register -> narrow.addRegister("c" + register.offset(), register.kind(), register.size()));
        narrow.addAll(withoutBarriers(circuit.operations()));
        boolean adaptive = target.supports(Target.Feature.CONDITIONS);
        Set<Integer> written = new HashSet<>();
        circuit.operations().forEach(operation -> written.addAll(operation.bitsWritten()));
        try {
            return new QirProgram(
                    Qir.write(narrow.build(), adaptive ? Qir.Profile.ADAPTIVE : Qir.Profile.BASE),
                    OutcomeKeys.bits(circuit).stream()
                            .filter(bit -> adaptive || written.contains(bit))
                            .toList());
        } catch (QuoinException e) {
            throw new UnsupportedRequestException(target.name() + " cannot take this circuit: " + e.getMessage());
        }
    }

    /** QIR has none. */
    private static List<Operation> withoutBarriers(List<Operation> operations) {
        return operations.stream()
                .filter(operation -> !(operation instanceof Operation.Barrier))
                .map(operation -> operation.mapBodies(QirProgram::withoutBarriers))
                .toList();
    }

    /** Reads version 2 of Azure's results. A shot that ended in an error, or that lost a qubit, is left out. */
    static Progress results(JsonNode output, List<Integer> bits, Consumer<String> warnings) {
        JsonNode result = output.at("/Results/0");
        List<JsonNode> shots = result.path("Shots").isEmpty()
                ? JsonNodes.values(result.path("Histogram"))
                        .flatMap(bar -> Collections.nCopies(bar.path("Count").asInt(), bar.path("Outcome")).stream())
                        .toList()
                : JsonNodes.values(result.path("Shots")).toList();
        List<BigInteger> outcomes = new ArrayList<>();
        for (JsonNode shot : shots) {
            String digits = digits(shot);
            if (digits.matches("[01]*") && digits.length() != bits.size()) {
                throw ServiceException.malformed(
                        "a shot has " + digits.length() + " bits, and " + bits.size() + " were recorded");
            } else if (digits.matches("[01]*")) {
                outcomes.add(Readout.outcome(TextNode.valueOf(digits), bits::get));
            }
        }
        if (outcomes.isEmpty() && !shots.isEmpty()) {
            return Progress.failed("every shot ended in an error or lost a qubit, as the first did: " + shots.get(0));
        } else if (outcomes.size() < shots.size()) {
            warnings.accept((shots.size() - outcomes.size()) + " of " + shots.size()
                    + " shots ended in an error or lost a qubit, and are left out");
        }
        if (result.path("Shots").isEmpty()) {
            Map<BigInteger, Double> counts = new TreeMap<>();
            outcomes.forEach(outcome -> counts.merge(outcome, 1.0, Double::sum));
            return Progress.done(List.of(
                    new Readout(Readout.Kind.COUNTS, List.copyOf(counts.keySet()), List.copyOf(counts.values()))));
        }
        return Progress.done(List.of(Readout.ofShots(outcomes)));
    }

    /** A character for each value, in the order recorded. A tuple is an object with {@code Item1}, {@code Item2} and so on. */
    private static String digits(JsonNode value) {
        if (value.has("Error")) {
            return "-";
        } else if (value.isContainerNode()) {
            return IntStream.range(0, value.size())
                    .mapToObj(i -> digits(value.isArray() ? value.path(i) : value.path("Item" + (i + 1))))
                    .collect(Collectors.joining());
        }
        return switch (value.asText().toLowerCase(Locale.ROOT)) {
            case "0", "false" -> "0";
            case "1", "true" -> "1";
            default -> "-";
        };
    }
}
