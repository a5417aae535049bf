package dev.quoin.synthesis.internal.rotation;

import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Gates as e^(i·phase) times some Pauli rotations and then a Clifford gate, since Clifford gates can be moved to the end. */
public final class RotationCircuit {
    private final List<PauliRotation> rotations = new ArrayList<>();
    private final Deque<PauliRotation> cliffords = new ArrayDeque<>();
    private final CliffordTableau frame = new CliffordTableau();
    private double phase;

    /** Takes in the next gate. */
    public void add(RotationForms.Form gate) {
        phase = Angles.tidy(Angles.wrap(phase + gate.phase()));
        for (PauliRotation rotation : gate.rotations()) {
            if (rotation.isClifford()) {
                rotation.appendTo(frame);
                cliffords.add(rotation);
            } else {
                rotations.add(new PauliRotation(frame.conjugate(rotation.axis()), rotation.angle()));
            }
        }
    }

    /** The rotations that are no Clifford gates, as seen from the start. */
    public List<PauliRotation> rotations() {
        return rotations;
    }

    /** The Clifford gate, as rotations. */
    public Deque<PauliRotation> cliffords() {
        return cliffords;
    }

    /** The tableau of the Clifford gate's inverse. */
    public CliffordTableau frame() {
        return frame;
    }

    /** Adds to the global phase. */
    public void addPhase(double angle) {
        phase += angle;
    }

    /** The global phase. */
    public double phase() {
        return phase;
    }
}
