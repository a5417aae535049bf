package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.PassContext;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.NativeGates;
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

    private Decomposition(Decomposer.Goal goal, Predicate<Gate> keep) {
        decomposer = new Decomposer(borrowable, goal, keep);
    }

    /** Decomposes all but the gates that the target's later stages do better with. */
    public static Circuit run(Circuit circuit, Target target) {
        Decomposer.Goal goal = NativeGates.isFinite(target) ? Decomposer.Goal.CLIFFORD_T : Decomposer.Goal.FEWEST_CX;
        Decomposition pass = new Decomposition(goal, gate -> keeps(target, gate));
        // An idle qubit would have to be simulated and placed once borrowed, so only an exact result is worth that.
        pass.borrowable.set(0, goal == Decomposer.Goal.CLIFFORD_T && !circuit.isPhysical() ? circuit.qubits() : 0);
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Apply) {
                operation.qubits().forEach(pass.borrowable::set);
            }
        });
        return circuit.withOperations(pass.block(circuit.inline().operations()));
    }

    /** Whether a gate stays whole: a SWAP, one that is native wherever it lands, or one that block synthesis will remake. */
    public static boolean keeps(Target target, Gate gate) {
        boolean anywhere = !target.isDirected()
                && target.linkGates().isEmpty()
                && (gate.qubits() == 2 || (target.isAllToAll() && !target.isCalibrated()));
        return gate.is(GateType.SWAP)
                || (anywhere && Legality.accepts(target, gate))
                || (gate.qubits() == 2 && gate.isConstant() && !NativeGates.isFinite(target));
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
        Decomposition pass = new Decomposition(Decomposer.Goal.CLIFFORD_T, kept -> false);
        pass.borrowable.set(0, qubits);
        Synthesizer words = RossSelinger.cliffordT();
        return pass.block(List.of(gate)).stream()
                .map(part -> Traversal.constantGate(part, 1))
                .distinct()
                .allMatch(part -> part == null || words.exact(part).isPresent());
    }
}
