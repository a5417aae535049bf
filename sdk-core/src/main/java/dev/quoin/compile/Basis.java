package dev.quoin.compile;

import dev.quoin.circuit.GateType;
import dev.quoin.internal.util.Spelling;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A set of gates to compile to, with no regard to which qubits are neighbours. Measurements, resets, barriers and
 * control flow pass through. If none of its one-qubit gates takes an angle, other gates are approximated.
 *
 * @param gates the gates allowed
 */
public record Basis(Set<GateType> gates) {
    /** The universal basis {CNOT, H, T}, and nothing else: S is two T gates. */
    public static final Basis CX_H_T = of(GateType.CX, GateType.H, GateType.T);

    /** CNOT, H, T and T†, with S, S† and the Paulis. */
    public static final Basis CLIFFORD_T = of(
            GateType.CX,
            GateType.H,
            GateType.T,
            GateType.TDG,
            GateType.S,
            GateType.SDG,
            GateType.X,
            GateType.Y,
            GateType.Z);

    /** Copies the gates, in the order of the gate table. */
    public Basis {
        if (gates.isEmpty()) {
            throw new IllegalArgumentException("a basis needs at least one gate");
        }
        gates = Collections.unmodifiableSet(EnumSet.copyOf(gates));
    }

    /** The basis of these gates. */
    public static Basis of(GateType... gates) {
        return new Basis(Set.copyOf(Arrays.asList(gates)));
    }

    /** Reads {@code cx-h-t}, {@code clifford+t}, or gate names separated by commas. */
    public static Basis parse(String text) {
        return switch (text) {
            case "cx-h-t" -> CX_H_T;
            case "clifford+t" -> CLIFFORD_T;
            default ->
                new Basis(Arrays.stream(text.split(",", -1))
                        .map(name -> type(name.strip()))
                        .collect(Collectors.toSet()));
        };
    }

    static GateType type(String name) {
        return GateType.named(name)
                .orElseThrow(() -> new IllegalArgumentException("there is no gate '" + name + "'; "
                        + Spelling.suggest(
                                name,
                                Stream.of(GateType.values())
                                        .map(GateType::toString)
                                        .toList(),
                                "the gates are " + List.of(GateType.values()))));
    }
}
