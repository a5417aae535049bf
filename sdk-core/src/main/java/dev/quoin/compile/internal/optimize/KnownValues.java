package dev.quoin.compile.internal.optimize;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.compile.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Uses what is known at the start, that qubits are |0⟩ and bits 0, to do without features that a target lacks. */
public final class KnownValues {
    private final BitSet values = new BitSet();
    private final Set<Integer> unknown = new HashSet<>();
    private final List<Operation> out = new ArrayList<>();

    private KnownValues() {}

    /** Rewrites a circuit. A target that has all the features gets it as it is. */
    public static Circuit run(Circuit circuit, Target target) {
        List<Operation> operations = circuit.operations();
        if (!target.supports(Target.Feature.CONDITIONS) || !target.supports(Target.Feature.CLASSICAL_COMPUTATION)) {
            KnownValues pass = new KnownValues();
            (target.supports(Target.Feature.CLASSICAL_COMPUTATION) ? operations : CopyPropagation.run(operations))
                    .forEach(pass::add);
            operations = withoutDeadStores(circuit, withoutFinalCopies(pass.out));
        }
        return circuit.withOperations(
                target.supports(Target.Feature.RESET)
                        ? operations
                        : TerminalMeasurements.withoutInitialResets(operations));
    }

    private boolean isKnown(Expr expression) {
        return Collections.disjoint(new Operation.If(expression, List.of(), List.of()).bitsRead(), unknown);
    }

    private void add(Operation operation) {
        if (operation instanceof Operation.If choice
                && isKnown(choice.condition())
                && choice.condition().given(values).isConstant()) {
            (choice.condition().given(values).isTrue() ? choice.then() : choice.otherwise()).forEach(this::add);
        } else if (operation instanceof Operation.Assign assign
                && isKnown(assign.value())
                && assign.value().given(values).isConstant()) {
            Expr value = assign.value().given(values);
            assign.target().write(value, values);
            assign.target().indices().forEach(unknown::remove);
            out.add(new Operation.Assign(assign.target(), value));
        } else {
            unknown.addAll(operation.bitsWritten());
            out.add(operation);
        }
    }

    /** A final measurement that is then only copied, as a subroutine's result is, goes straight to each copy. */
    private static List<Operation> withoutFinalCopies(List<Operation> operations) {
        TerminalMeasurements terminal = TerminalMeasurements.of(operations);
        Map<Integer, Integer> sources = new TreeMap<>();
        for (Operation operation : terminal.measurements()) {
            if (operation instanceof Operation.Measure measure) {
                sources.put(measure.bit(), measure.qubit());
            } else if (operation instanceof Operation.Assign assign) {
                List<Integer> target = assign.target().indices();
                if (!(assign.value() instanceof Expr.Bits from)
                        || from.indices().size() != target.size()
                        || !sources.keySet().containsAll(from.indices())) {
                    return operations;
                }
                List<Integer> qubits = from.indices().stream().map(sources::get).toList();
                IntStream.range(0, qubits.size()).forEach(i -> sources.put(target.get(i), qubits.get(i)));
            }
        }
        if (terminal.measurements().stream().noneMatch(Operation.Assign.class::isInstance)
                || terminal.measurements().stream().anyMatch(Operation.ReadoutError.class::isInstance)) {
            return operations;
        }
        return Stream.concat(
                        terminal.body().stream(),
                        sources.entrySet().stream()
                                .map(source -> new Operation.Measure(source.getValue(), source.getKey())))
                .toList();
    }

    /** Drops the assignments whose bits are overwritten, or are scratch, before anything reads them. */
    private static List<Operation> withoutDeadStores(Circuit circuit, List<Operation> operations) {
        Set<Integer> live = new HashSet<>(OutcomeKeys.bits(circuit));
        Deque<Operation> kept = new ArrayDeque<>();
        for (int i = operations.size() - 1; i >= 0; i--) {
            Operation operation = operations.get(i);
            if (!(operation instanceof Operation.Assign) || !Collections.disjoint(operation.bitsWritten(), live)) {
                kept.push(operation);
                if (operation.bodies().isEmpty()) {
                    live.removeAll(operation.bitsWritten());
                }
                live.addAll(operation.bitsRead());
            }
        }
        return List.copyOf(kept);
    }
}
