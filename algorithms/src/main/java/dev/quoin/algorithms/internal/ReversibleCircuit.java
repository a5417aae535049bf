package dev.quoin.algorithms.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Computes the operands of each AND into work qubits, adds the results to the outputs, and undoes the work (Bennett). */
public final class ReversibleCircuit {
    /** As a target: the sign of the state. */
    public static final int PHASE = -1;

    private final Map<Formula, Integer> computed = new HashMap<>();
    private final List<Operation> work = new ArrayList<>();
    private final List<Operation> results = new ArrayList<>();
    private int width;

    /** Starts on so many qubits. Work qubits come after them. */
    public ReversibleCircuit(int width) {
        this.width = width;
    }

    /** Adds a formula's value to a qubit, or to the {@link #PHASE}. */
    public void output(Formula formula, int target) {
        add(formula, target, results);
    }

    /** The circuit, with its work qubits cleared again. */
    public Circuit build() {
        Circuit computing = Circuit.builder(width).addAll(work).build();
        return computing.toBuilder().addAll(results).append(computing.inverse()).build();
    }

    private int qubit(Formula formula) {
        Integer known = formula.kind() == Formula.Kind.INPUT ? Integer.valueOf(formula.input()) : computed.get(formula);
        if (known != null) {
            return known;
        }
        int qubit = width++;
        add(formula, qubit, work);
        computed.put(formula, qubit);
        return qubit;
    }

    private void add(Formula formula, int target, List<Operation> out) {
        if (formula.kind() == Formula.Kind.XOR) {
            formula.operands().forEach(operand -> add(operand, target, out));
        } else {
            List<Formula> operands = formula.kind() == Formula.Kind.AND
                    ? formula.operands().stream().distinct().toList()
                    : List.of(formula.plain());
            List<Integer> controls =
                    operands.stream().map(operand -> qubit(operand.plain())).toList();
            // An AND of something and its negation is never true.
            if (Set.copyOf(controls).size() == controls.size()) {
                List<Operation> flips = IntStream.range(0, controls.size())
                        .filter(i -> operands.get(i).negated())
                        .<Operation>mapToObj(i -> GateType.X.gate().on(controls.get(i)))
                        .toList();
                out.addAll(flips);
                out.add(toggle(controls, target));
                out.addAll(flips);
            }
        }
        if (formula.negated()) {
            out.add(toggle(List.of(), target));
        }
    }

    private static Operation toggle(List<Integer> controls, int target) {
        if (target != PHASE) {
            return CircuitParts.controlled(
                    GateType.X,
                    Stream.concat(controls.stream(), Stream.of(target)).toList());
        }
        return controls.isEmpty() ? GateType.GPHASE.gate(Math.PI).on() : CircuitParts.controlled(GateType.Z, controls);
    }
}
