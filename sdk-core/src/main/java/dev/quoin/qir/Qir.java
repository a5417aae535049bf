package dev.quoin.qir;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.qir.internal.QirWriter;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes QIR 1.0 as LLVM text, after the QIR Alliance's specification. Gates are kept up to global phase, and each register
 * of bits is recorded as an array, lowest bit first. Barriers and delays become comments, since QIR has neither.
 *
 * <pre>{@code
 * String llvm = Qir.write(circuit);
 * }</pre>
 */
public final class Qir {
    /** What a program may ask of a device. */
    public enum Profile {
        /** Gates, and then one measurement of each qubit at most. A bit that is never measured is left out of the output. */
        BASE,
        /** Also measurements anywhere, resets, conditions, loops, and arithmetic on integers of 64 bits. */
        ADAPTIVE
    }

    private Qir() {}

    /**
     * Writes the base profile if the circuit fits it, and otherwise the adaptive one.
     *
     * @throws QuoinException if the circuit has noise, unbound parameters, or reals that depend on measurements
     */
    public static String write(Circuit circuit) {
        Circuit prepared = prepare(circuit);
        return new QirWriter(prepared, beyondBase(prepared).isEmpty() ? Profile.BASE : Profile.ADAPTIVE).write();
    }

    /**
     * Writes one profile.
     *
     * @throws QuoinException if the profile cannot express the circuit
     */
    public static String write(Circuit circuit, Profile profile) {
        Circuit prepared = prepare(circuit);
        Optional<String> excess = profile == Profile.BASE ? beyondBase(prepared) : Optional.empty();
        if (excess.isPresent()) {
            throw new QuoinException("QIR's base profile has no " + excess.get() + "; write the adaptive profile");
        }
        return new QirWriter(prepared, profile).write();
    }

    private static Circuit prepare(Circuit circuit) {
        if (!circuit.parameters().isEmpty()) {
            throw new QuoinException("QIR's entry point has no parameters such as '"
                    + circuit.parameters().first() + "'; bind them, as with --param");
        }
        Circuit inlined = circuit.measured().inline();
        return inlined.withOperations(TerminalMeasurements.withoutInitialResets(inlined.operations()));
    }

    private static Optional<String> beyondBase(Circuit circuit) {
        TerminalMeasurements terminal = TerminalMeasurements.of(circuit.operations());
        Set<Integer> measured = new HashSet<>();
        return Stream.concat(
                        terminal.body().stream()
                                .filter(operation -> !(operation instanceof Operation.Apply)
                                        && !TerminalMeasurements.isIdle(operation))
                                .sorted(Comparator.comparing(Operation.Measure.class::isInstance)),
                        terminal.measurements().stream()
                                .filter(operation -> operation instanceof Operation.Measure measure
                                        ? !measured.add(measure.qubit())
                                        : !TerminalMeasurements.isIdle(operation)))
                .map(operation -> operation instanceof Operation.Measure
                        ? "use of a qubit after its measurement"
                        : "'" + operation.name() + "'")
                .findFirst();
    }
}
