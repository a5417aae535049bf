package dev.quoin.backend.internal.gradient;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Parameters;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A circuit in which each angle that has parameters belongs to a table gate that runs at most once, so that a {@link ShiftRule} applies. */
public final class ShiftableCircuit {
    private static final int MAX_UNROLLED_ROUNDS = 64;

    /**
     * An angle that has parameters.
     *
     * @param expression its value
     * @param rule how to take the derivative by it
     */
    public record Angle(Expr expression, List<ShiftRule.Shift> rule) {}

    private final Circuit circuit;
    private final List<Angle> angles = new ArrayList<>();

    /**
     * Expands a circuit.
     *
     * @throws QuoinException if a parameter is used where no shift rule reaches it
     */
    public ShiftableCircuit(Circuit given) {
        Circuit inlined = given.inline();
        circuit = inlined.withOperations(expand(inlined.operations()));
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply apply) {
                List<Expr> expressions = apply.gate().expressions();
                for (int i = 0; i < expressions.size(); i++) {
                    if (Parameters.occurIn(expressions.get(i))) {
                        angles.add(new Angle(
                                expressions.get(i),
                                ShiftRule.of(
                                        tableGate(apply.gate()).type(), i, apply.gate() instanceof Gate.Controlled)));
                    }
                }
            }
        });
    }

    private static Gate.Standard tableGate(Gate gate) {
        return (Gate.Standard) (gate instanceof Gate.Controlled controlled ? controlled.gate() : gate);
    }

    private static List<Operation> expand(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        for (Operation operation : operations) {
            if (operation instanceof Operation.Apply apply && apply.gate().base() instanceof Gate.Power) {
                out.addAll(Decomposer.decompose(List.of(operation)));
            } else if (operation instanceof Operation.While loop && hasParametricGate(loop)) {
                out.addAll(unroll(loop));
            } else if (operation instanceof Operation.Assign assign
                    && assign.target().real()
                    && Parameters.occurIn(assign.value())) {
                throw new QuoinException("there is no gradient through " + assign.value()
                        + ", which is stored in a variable during the run; write it in the gate that uses it");
            } else {
                out.add(operation.mapBodies(ShiftableCircuit::expand));
            }
        }
        return out;
    }

    private static boolean hasParametricGate(Operation operation) {
        return operation instanceof Operation.Apply apply
                ? apply.gate().expressions().stream().anyMatch(Parameters::occurIn)
                : operation.bodies().stream().flatMap(List::stream).anyMatch(ShiftableCircuit::hasParametricGate);
    }

    /** Once the condition is false nothing changes it, so the rounds need not be nested. */
    private static List<Operation> unroll(Operation.While loop) {
        if (loop.limit() > MAX_UNROLLED_ROUNDS) {
            throw new QuoinException(
                    "a gradient shifts each round of a 'while' loop that has parameters, and this one may take "
                            + loop.limit() + " rounds; give it a limit of at most " + MAX_UNROLLED_ROUNDS);
        }
        return Collections.nCopies(loop.limit(), new Operation.If(loop.condition(), expand(loop.body()), List.of()));
    }

    /** The angles that have parameters, in the order that they are written. */
    public List<Angle> angles() {
        return angles;
    }

    /** The circuit with one of its {@link #angles} moved. */
    public Circuit shifted(int angle, double shift) {
        return circuit.withOperations(new Shifter(angle, shift).rewrite(circuit.operations()));
    }

    private static final class Shifter {
        private final double shift;
        private int toSkip;

        Shifter(int toSkip, double shift) {
            this.toSkip = toSkip;
            this.shift = shift;
        }

        List<Operation> rewrite(List<Operation> operations) {
            List<Operation> out = new ArrayList<>(operations.size());
            for (Operation operation : operations) {
                out.add(
                        operation instanceof Operation.Apply apply
                                        && toSkip >= 0
                                        && !apply.gate().isConstant()
                                ? rewrite(apply)
                                : operation.mapBodies(this::rewrite));
            }
            return out;
        }

        private Operation rewrite(Operation.Apply apply) {
            Gate.Standard gate = tableGate(apply.gate());
            List<Expr> moved = new ArrayList<>();
            for (Expr angle : gate.angles()) {
                moved.add(Parameters.occurIn(angle) && toSkip-- == 0 ? angle.plus(shift) : angle);
            }
            List<Boolean> controls =
                    apply.gate() instanceof Gate.Controlled controlled ? controlled.values() : List.of();
            return new Operation.Apply(new Gate.Standard(gate.type(), moved).controlled(controls), apply.qubits());
        }
    }
}
