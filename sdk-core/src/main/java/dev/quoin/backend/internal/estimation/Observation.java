package dev.quoin.backend.internal.estimation;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What an observable means on a simulator. The final measurements give way to one measurement of each qubit that is
 * observed. The noise model is applied to that circuit, so a reading has the noise that it would have in the counts.
 */
public final class Observation {
    /** Readout errors that are not symmetric double a term for each of its qubits. */
    private static final int MAX_ADDED_TERMS = 1 << 16;

    private static final Operation END_OF_BODY = new Operation.Barrier(List.of());

    private final Circuit circuit;
    private final List<Operation> body;
    /** For each observed qubit: any channels, its measurement, and any readout errors. */
    private final Map<Integer, List<Operation>> readings = new TreeMap<>();

    /** Takes apart a {@link #circuit} that has had its noise added, and is in the user's order of qubits. */
    public Observation(Circuit circuit) {
        this.circuit = circuit;
        List<Operation> operations = circuit.operations();
        int end = operations.lastIndexOf(END_OF_BODY);
        body = operations.subList(0, end);
        int qubit = -1;
        for (Operation operation : operations.subList(end + 1, operations.size())) {
            qubit = operation.qubits().isEmpty() ? qubit : operation.qubits().get(0);
            readings.computeIfAbsent(qubit, key -> new ArrayList<>()).add(operation);
        }
    }

    /** The compiled circuit, with measurements of the observed qubits in the place of its final ones. */
    public static Circuit circuit(Request request, Circuit compiled) {
        TerminalMeasurements terminal = TerminalMeasurements.forObservables(
                compiled.operations(), request.circuit().operations());
        List<Integer> wires = request.observables().stream()
                .flatMap(sum -> sum.terms().stream())
                .flatMap(term -> term.factors().keySet().stream())
                .map(qubit -> compiled.layout()
                        .map(layout -> layout.last().get(qubit))
                        .orElse(qubit))
                .distinct()
                .toList();
        CircuitBuilder builder =
                compiled.measured().withOperations(terminal.body()).toBuilder().add(END_OF_BODY);
        // A circuit with no measurement would have all its qubits measured, so even a constant gets one.
        List<Integer> read = wires.isEmpty() && compiled.qubits() > 0 ? List.of(0) : wires;
        Register bits = builder.addRegister("observed qubits", Register.Kind.SCRATCH, Math.max(1, read.size()));
        Map<Integer, List<Operation.ReadoutError>> written = readoutErrors(terminal.measurements());
        for (int i = 0; i < read.size(); i++) {
            builder.measure(read.get(i), bits.get(i));
            for (Operation.ReadoutError error : written.getOrDefault(read.get(i), List.of())) {
                builder.add(new Operation.ReadoutError(bits.get(i), error.zeroToOne(), error.oneToZero()));
            }
        }
        return builder.build();
    }

    /** The readout errors that the circuit itself gives to each qubit's first final measurement. */
    private static Map<Integer, List<Operation.ReadoutError>> readoutErrors(List<Operation> measurements) {
        Map<Integer, List<Operation.ReadoutError>> byQubit = new HashMap<>();
        Map<Integer, List<Operation.ReadoutError>> byBit = new HashMap<>();
        for (Operation operation : measurements) {
            if (operation instanceof Operation.ReadoutError error) {
                byBit.computeIfAbsent(error.bit(), bit -> new ArrayList<>()).add(error);
            } else {
                operation.bitsWritten().forEach(byBit::remove);
                if (operation instanceof Operation.Measure measure && !byQubit.containsKey(measure.qubit())) {
                    byQubit.put(measure.qubit(), byBit.computeIfAbsent(measure.bit(), bit -> new ArrayList<>()));
                }
            }
        }
        return byQubit;
    }

    /** Whether a simulator that sets aside a circuit's final measurements is left with this state. */
    public boolean isStateOf(Circuit measured) {
        return TerminalMeasurements.of(withoutIdling(measured.operations()))
                .body()
                .equals(withoutIdling(body));
    }

    private static List<Operation> withoutIdling(List<Operation> operations) {
        return operations.stream()
                .filter(operation -> !TerminalMeasurements.isIdle(operation))
                .toList();
    }

    /** A circuit whose state before its final measurements is the observed one. */
    public Circuit state() {
        CircuitBuilder builder = circuit.withOperations(body).toBuilder();
        // A simulator would set aside a measurement that nothing follows, though it has collapsed the state.
        TerminalMeasurements.of(withoutIdling(body)).measurements().stream()
                .flatMap(operation -> operation.qubits().stream())
                .distinct()
                .forEach(qubit -> builder.rz(0, qubit));
        readings.values().stream()
                .flatMap(List::stream)
                .filter(Operation.Measure.class::isInstance)
                .forEach(builder::add);
        return builder.build();
    }

    /** The circuit whose outcome is what the basis reads, with its lowest qubit rightmost. */
    Circuit measuredIn(SortedMap<Integer, PauliSum.Pauli> basis) {
        CircuitBuilder builder = Circuit.builder(circuit.qubits());
        circuit.classicalRegisters()
                .forEach(register -> builder.addRegister(
                        "c" + register.offset(),
                        register.kind() == Register.Kind.BITS ? Register.Kind.SCRATCH : register.kind(),
                        register.size()));
        Iterator<Integer> bits =
                builder.addBits("reading", basis.size()).indices().iterator();
        builder.addAll(body);
        basis.forEach((qubit, pauli) -> {
            int bit = bits.next();
            builder.addAll(MeasurementBases.basisChange(pauli, qubit));
            for (Operation operation : reading(qubit)) {
                builder.add(
                        operation instanceof Operation.ReadoutError error
                                ? new Operation.ReadoutError(bit, error.zeroToOne(), error.oneToZero())
                                : operation instanceof Operation.Measure
                                        ? new Operation.Measure(qubit, bit)
                                        : operation);
            }
        });
        return builder.build();
    }

    private List<Operation> reading(int qubit) {
        return requireNonNull(readings.get(qubit));
    }

    /** The sums whose ideal values on the {@link #state} are what is read for these, unless they would be too long. */
    public Optional<List<PauliSum>> withReadout(List<PauliSum> observables) {
        Map<Map.Entry<Integer, PauliSum.Pauli>, List<PauliSum.Term>> read = new HashMap<>();
        double added = 0;
        List<PauliSum> sums = new ArrayList<>();
        for (PauliSum observable : observables) {
            List<PauliSum.Term> terms = new ArrayList<>();
            for (PauliSum.Term term : observable.terms()) {
                List<List<PauliSum.Term>> factors = term.factors().entrySet().stream()
                        .map(factor -> read.computeIfAbsent(
                                Map.entry(factor.getKey(), factor.getValue()),
                                key -> withReadout(key.getKey(), key.getValue())))
                        .toList();
                added += factors.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) - 1;
                if (added > MAX_ADDED_TERMS) {
                    return Optional.empty();
                }
                multiply(factors, term.coefficient(), new HashMap<>(), terms);
            }
            sums.add(new PauliSum(terms));
        }
        return Optional.of(sums);
    }

    /** Adds each product of one term from each sum. The sums are on different qubits. */
    private static void multiply(
            List<List<PauliSum.Term>> sums,
            double coefficient,
            Map<Integer, PauliSum.Pauli> factors,
            List<PauliSum.Term> out) {
        double product = coefficient;
        int next = 0;
        for (; next < sums.size() && sums.get(next).size() == 1; next++) {
            product *= sums.get(next).get(0).coefficient();
            factors.putAll(sums.get(next).get(0).factors());
        }
        if (next == sums.size()) {
            out.add(new PauliSum.Term(product, factors));
            return;
        }
        for (PauliSum.Term term : sums.get(next)) {
            Map<Integer, PauliSum.Pauli> more = new HashMap<>(factors);
            more.putAll(term.factors());
            multiply(sums.subList(next + 1, sums.size()), product * term.coefficient(), more, out);
        }
    }

    /** Carries the value ±1 of a reading back through its noise and its change of basis, in the Heisenberg picture. */
    private List<PauliSum.Term> withReadout(int qubit, PauliSum.Pauli pauli) {
        if (reading(qubit).size() == 1) {
            return List.of(new PauliSum.Term(1, Map.of(qubit, pauli)));
        }
        List<Operation> steps = new ArrayList<>(MeasurementBases.basisChange(pauli, qubit));
        steps.addAll(reading(qubit));
        Collections.reverse(steps);
        Matrix value = GateType.Z.gate().matrix();
        for (Operation step : steps) {
            Matrix later = value;
            value = kraus(step).stream()
                    .map(operator -> operator.adjoint().times(later).times(operator))
                    .reduce(Matrix::plus)
                    .orElseThrow();
        }
        return PauliMatrices.terms(value, List.of(qubit)).stream()
                .filter(term -> Math.abs(term.coefficient()) > 1e-15)
                .toList();
    }

    private static List<Matrix> kraus(Operation step) {
        if (step instanceof Operation.ReadoutError error) {
            double up = error.zeroToOne();
            double down = error.oneToZero();
            return List.of(
                    Matrix.of(Math.sqrt(1 - up), 0, 0, 0, 0, 0, Math.sqrt(1 - down), 0),
                    Matrix.of(0, 0, Math.sqrt(down), 0, Math.sqrt(up), 0, 0, 0));
        } else if (step instanceof Operation.Noise noise) {
            return noise.channel().kraus();
        }
        return List.of(step instanceof Operation.Apply apply ? apply.gate().matrix() : Matrix.identity(1));
    }
}
