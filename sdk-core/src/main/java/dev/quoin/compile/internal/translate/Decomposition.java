package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.PassContext;
import dev.quoin.synthesis.RossSelinger;
import dev.quoin.synthesis.Synthesizer;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Lowers a circuit to CX and one-qubit gates, choosing which qubits a gate with many controls may borrow. */
public final class Decomposition {
    private final BitSet borrowable = new BitSet();
    private final Decomposer decomposer;

    private Decomposition(boolean cliffordT, Predicate<Gate> keep) {
        decomposer = new Decomposer(borrowable, cliffordT, keep);
    }

    public static Circuit run(Circuit circuit, boolean cliffordT, Predicate<Gate> keep) {
        Decomposition pass = new Decomposition(cliffordT, keep);
        // An idle qubit would have to be simulated and placed once borrowed, so only an exact result is worth that.
        pass.borrowable.set(0, cliffordT && !circuit.isPhysical() ? circuit.qubits() : 0);
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply) {
                operation.qubits().forEach(pass.borrowable::set);
            }
        });
        return circuit.withOperations(pass.block(circuit.inline().operations()));
    }

    private List<Operation> block(List<Operation> operations) {
        List<Operation> out = new ArrayList<>();
        for (Operation operation : operations) {
            // Borrowing a measured qubit would turn a final measurement into a mid-circuit one.
            if (operation instanceof Operation.Measure measure) {
                borrowable.clear(measure.qubit());
            }
            decomposer.decompose(operation.mapBodies(this::block), out);
        }
        return out;
    }

    /** Decomposing is exact where angles are only halved and negated. Any other gate is charged for its rounding. */
    public static Circuit chargeRounding(Circuit circuit, PassContext context) {

        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply apply && !apply.qubits().isEmpty()) {
                boolean halves = apply.gate() instanceof Gate.Standard gate
                        && (gate.qubits() == 1 || GateTraits.has(gate, GateTraits.Trait.ANGLES_ADD));
                if (!halves && !isCliffordT(apply, circuit.qubits())) {
                    double rounding =
                            Math.scalb(Angles.ROUNDING, 2 * apply.gate().base().qubits() - 2);
                    if (rounding > context.remainingError()) {
                        throw new QuoinException(
                                "'" + apply.gate()
                                        + "' is decomposed in double precision, which epsilon has no room for; write it with cx and rotations, or allow a larger epsilon");
                    }
                    context.addError(rounding);
                }
            }
        });
        return circuit;
    }

    private static boolean isCliffordT(Operation gate, int qubits) {
        Decomposition pass = new Decomposition(true, kept -> false);
        pass.borrowable.set(0, qubits);
        Synthesizer words = RossSelinger.cliffordT();
        return pass.block(List.of(gate)).stream()
                .map(part -> Traversal.constantGate(part, 1))
                .distinct()
                .allMatch(part -> part == null || words.exact(part).isPresent());
    }
}
