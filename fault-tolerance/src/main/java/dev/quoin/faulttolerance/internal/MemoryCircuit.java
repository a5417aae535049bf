package dev.quoin.faulttolerance.internal;

import dev.quoin.faulttolerance.CircuitNoise;
import dev.quoin.faulttolerance.internal.CodeLayout.Check;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a memory experiment in Stim's format. */
public final class MemoryCircuit {
    private final CodeLayout layout;
    private final CircuitNoise noise;
    private final List<Integer> data;
    private final List<Integer> ancillas;
    private final StringBuilder text = new StringBuilder();
    private String indent = "";

    private MemoryCircuit(CodeLayout layout, CircuitNoise noise) {
        this.layout = layout;
        this.noise = noise;
        data = List.copyOf(layout.data().keySet());
        ancillas = layout.checks().stream().map(Check::ancilla).toList();
    }

    /** The text of the experiment. */
    public static String write(CodeLayout layout, int rounds, CircuitNoise noise) {
        MemoryCircuit circuit = new MemoryCircuit(layout, noise);
        circuit.prepare();
        circuit.laterRounds(rounds - 1);
        circuit.readOut();
        return circuit.text.toString();
    }

    private void prepare() {
        layout.data().forEach((qubit, place) -> line("QUBIT_COORDS(" + join(place, ", ") + ") " + qubit));
        layout.checks().forEach(check -> line("QUBIT_COORDS(" + join(check.place(), ", ") + ") " + check.ancilla()));
        apply(layout.xBasis() ? "RX" : "R", data);
        noise(dataFlip(), noise.afterReset(), data);
        apply("R", ancillas);
        noise("X_ERROR", noise.afterReset(), ancillas);
        round();
        certainChecks().forEach(check -> detector(check, 0, Stream.of(back(check))));
    }

    private void round() {
        line("TICK");
        noise("DEPOLARIZE1", noise.beforeRound(), data);
        turnXAncillas();
        for (int layer = 0; layer < layout.checks().get(0).partners().size(); layer++) {
            List<Integer> pairs = new ArrayList<>();
            for (Check check : layout.checks()) {
                check.partners()
                        .get(layer)
                        .ifPresent(qubit -> pairs.addAll(
                                check.isX() ? List.of(check.ancilla(), qubit) : List.of(qubit, check.ancilla())));
            }
            gates("CX", "DEPOLARIZE2", pairs);
        }
        turnXAncillas();
        noise("X_ERROR", noise.beforeMeasurement(), ancillas);
        apply("MR", ancillas);
        noise("X_ERROR", noise.afterReset(), ancillas);
    }

    private void turnXAncillas() {
        gates(
                "H",
                "DEPOLARIZE1",
                layout.checks().stream().filter(Check::isX).map(Check::ancilla).toList());
    }

    private void laterRounds(int count) {
        if (count > 0) {
            line("REPEAT " + count + " {");
            indent = "    ";
            round();
            line("SHIFT_COORDS(" + "0, ".repeat(layout.checks().get(0).place().size()) + "1)");
            layout.checks().forEach(check -> detector(check, 0, Stream.of(back(check), back(check) + ancillas.size())));
            indent = "";
            line("}");
        }
    }

    private void readOut() {
        noise(dataFlip(), noise.beforeMeasurement(), data);
        apply(layout.xBasis() ? "MX" : "M", data);
        certainChecks().forEach(check -> {
            Stream<Integer> support =
                    check.partners().stream().flatMapToInt(OptionalInt::stream).mapToObj(qubit -> back(data, qubit));
            detector(check, 1, Stream.concat(support, Stream.of(data.size() + back(check))));
        });
        line("OBSERVABLE_INCLUDE(0) " + results(layout.observable().stream().map(qubit -> back(data, qubit))));
    }

    /** The stabilizers in the basis of the data, which are known from the start and can be read at the end. */
    private Stream<Check> certainChecks() {
        return layout.checks().stream()
                .filter(check -> check.isX() == layout.xBasis())
                .sorted(Comparator.comparing(check -> check.place().get(0)));
    }

    private String dataFlip() {
        return layout.xBasis() ? "Z_ERROR" : "X_ERROR";
    }

    private int back(Check check) {
        return back(ancillas, check.ancilla());
    }

    /** How far back a qubit's result is, just after a list of qubits was measured. */
    private static int back(List<Integer> measured, int qubit) {
        return measured.size() - Collections.binarySearch(measured, qubit);
    }

    private void detector(Check check, int time, Stream<Integer> lookbacks) {
        line("DETECTOR(" + join(check.place(), ", ") + ", " + time + ") " + results(lookbacks));
    }

    private static String results(Stream<Integer> lookbacks) {
        return join(lookbacks.sorted().map(back -> "rec[-" + back + "]").toList(), " ");
    }

    private void gates(String gate, String channel, List<Integer> qubits) {
        if (!qubits.isEmpty()) {
            apply(gate, qubits);
            noise(channel, noise.afterGate(), qubits);
            line("TICK");
        }
    }

    private void noise(String channel, double probability, List<Integer> qubits) {
        if (probability > 0) {
            apply(channel + "(" + BigDecimal.valueOf(probability).stripTrailingZeros() + ")", qubits);
        }
    }

    private void apply(String instruction, List<Integer> qubits) {
        line(instruction + " " + join(qubits, " "));
    }

    private static String join(List<?> items, String separator) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }

    private void line(String line) {
        text.append(indent).append(line).append('\n');
    }
}
