package dev.quoin.circuit.internal;

import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;

/** The definitions that are too long for a row of {@link GateTable}. */
final class GateDefinitions {
    private GateDefinitions() {}

    /** For a rotation that X reverses. */
    static CircuitBuilder controlledRotation(CircuitBuilder b, GateType rotation, Expr angle) {
        return b.apply(rotation.gate(angle.dividedBy(2)), 1)
                .cx(0, 1)
                .apply(rotation.gate(angle.dividedBy(-2)), 1)
                .cx(0, 1);
    }

    static CircuitBuilder controlledU(CircuitBuilder b, Expr theta, Expr phi, Expr lambda, Expr gamma) {
        return b.p(gamma.plus(lambda.plus(phi).dividedBy(2)), 0)
                .rz(lambda.minus(phi).dividedBy(2), 1)
                .cx(0, 1)
                .rz(lambda.plus(phi).dividedBy(-2), 1)
                .ry(theta.dividedBy(-2), 1)
                .cx(0, 1)
                .ry(theta.dividedBy(2), 1)
                .rz(phi, 1);
    }

    static CircuitBuilder molmerSorensen(CircuitBuilder b, Expr firstPhase, Expr secondPhase, Expr angle) {
        b.rz(firstPhase.negate(), 0).rz(secondPhase.negate(), 1);
        b.cx(0, 1).rx(angle, 0).cx(0, 1);
        return b.rz(secondPhase, 1).rz(firstPhase, 0);
    }

    static CircuitBuilder toffoli(CircuitBuilder b) {
        b.h(2).cx(1, 2).tdg(2).cx(0, 2).t(2).cx(1, 2).tdg(2).cx(0, 2);
        return b.t(1).t(2).h(2).cx(0, 1).t(0).tdg(1).cx(0, 1);
    }

    /** This and the next are from Maslov, "Advantages of using relative-phase Toffoli gates", Phys. Rev. A 93, 022311 (2016). */
    static CircuitBuilder relativePhaseToffoli(CircuitBuilder b) {
        return b.h(2).t(2).cx(1, 2).tdg(2).cx(0, 2).t(2).cx(1, 2).tdg(2).h(2);
    }

    static CircuitBuilder relativePhaseC3x(CircuitBuilder b) {
        b.h(3).t(3).cx(2, 3).tdg(3).h(3);
        b.cx(0, 3).t(3).cx(1, 3).tdg(3).cx(0, 3).t(3).cx(1, 3).tdg(3);
        return b.h(3).t(3).cx(2, 3).tdg(3).h(3);
    }

    /** A product of bits is an alternating sum of their parities, which a Gray code visits with one CX each. */
    static CircuitBuilder allOnesPhase(CircuitBuilder b, int qubits, Expr angle) {
        int share = 1 << (qubits - 1);
        b.p(angle.dividedBy(share), 0);
        for (int top = 1; top < qubits; top++) {
            for (int step = 0; step < 1 << top; step++) {
                b.p(angle.dividedBy(step % 2 == 0 ? share : -share), top);
                b.cx(Math.min(Integer.numberOfTrailingZeros(step + 1), top - 1), top);
            }
        }
        return b;
    }
}
