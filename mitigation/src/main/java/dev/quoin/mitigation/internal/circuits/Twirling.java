package dev.quoin.mitigation.internal.circuits;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Replaces each two-qubit gate G by a random Pauli product P, then G, then GPG† (Wallman and Emerson, PRA 94, 052325, 2016). P is
 * drawn from those that G takes to a Pauli product: all 16 for a Clifford gate, and 8 for a rotation such as {@code rzz}.
 */
public final class Twirling {
    private static final double TOLERANCE = 1e-9;

    private record Frame(PauliString before, PauliString after) {}

    private final Map<Gate, List<Frame>> frames = new HashMap<>();
    private final Consumer<String> warnings;

    /** {@code warnings} hears of each gate that cannot be twirled. */
    public Twirling(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Operations that do the same, up to phase. */
    public List<Operation> twirl(List<Operation> operations, SplittableRandom random) {
        return Traversal.rewrite(operations, block -> {
            List<Operation> out = new ArrayList<>();
            block.forEach(operation -> add(operation, random, out));
            return out;
        });
    }

    private void add(Operation operation, SplittableRandom random, List<Operation> out) {
        List<Integer> qubits = operation.qubits();
        if (!(operation instanceof Operation.Apply apply) || qubits.size() < 2) {
            out.add(operation);
        } else if (apply.gate().is(GateType.MS)) {
            // Its two phases turn its axes away from the Pauli axes, so they are taken out.
            List<Expr> angles = apply.gate().expressions();
            IntStream.range(0, 2)
                    .forEach(i ->
                            out.add(GateType.RZ.gate(angles.get(i).negate()).on(qubits.get(i))));
            addFramed(GateType.MS.gate(0, 0, angles.get(2).value()), qubits, random, out);
            IntStream.range(0, 2)
                    .forEach(i -> out.add(GateType.RZ.gate(angles.get(i)).on(qubits.get(i))));
        } else {
            addFramed(apply.gate(), qubits, random, out);
        }
    }

    private void addFramed(Gate gate, List<Integer> qubits, SplittableRandom random, List<Operation> out) {
        List<Frame> choices = frames.computeIfAbsent(gate, this::frames);
        Frame frame = choices.get(random.nextInt(choices.size()));
        out.addAll(frame.before.mapQubits(qubits::get).gates());
        out.add(new Operation.Apply(gate, qubits));
        out.addAll(frame.after.mapQubits(qubits::get).gates());
    }

    private List<Frame> frames(Gate gate) {
        List<Frame> found = new ArrayList<>(List.of(new Frame(PauliString.IDENTITY, PauliString.IDENTITY)));
        for (int index = 1; index < 16 && gate.qubits() == 2; index++) {
            PauliString before = PauliString.ofIndex(index);
            Matrix image = gate.matrix()
                    .times(PauliMatrices.matrix(before, 2))
                    .times(gate.matrix().adjoint());
            PauliMatrices.recognise(image, TOLERANCE).ifPresent(after -> found.add(new Frame(before, after)));
        }
        if (found.size() == 1) {
            warnings.accept("'" + gate.name() + "' cannot be twirled; compile the circuit to gates such as cx first");
        }
        return found;
    }
}
