package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import static dev.quoin.circuit.GateType.BUILTIN_U;
import static dev.quoin.circuit.GateType.CRZ;
import static dev.quoin.circuit.GateType.CU;
import static dev.quoin.circuit.GateType.CX;
import static dev.quoin.circuit.GateType.GPHASE;
import static dev.quoin.circuit.GateType.U;
import static dev.quoin.circuit.GateType.U3;
import static java.lang.Math.PI;

import java.util.List;
import java.util.Optional;

/** Each {@link GateType} as simpler gates, exact in phase, with the fewest CX known. Angles may be symbolic. */
final class GateDefinitions {
    private GateDefinitions() {}

    static Optional<Circuit> of(Gate.Standard gate) {
        if (gate.is(GPHASE) || gate.is(BUILTIN_U) || gate.is(CX)) {
            return Optional.empty();
        }
        CircuitBuilder b = Circuit.builder(gate.qubits());
        return Optional.of((gate.qubits() == 1 ? oneQubit(gate, b) : wider(gate, b)).build());
    }

    private static CircuitBuilder oneQubit(Gate.Standard gate, CircuitBuilder b) {
        List<Expr> a = gate.angles();
        return switch (gate.type()) {
            case ID, U0 -> b;
            case X -> b.rx(PI, 0).globalPhase(PI / 2);
            case Y -> b.ry(PI, 0).globalPhase(PI / 2);
            case Z -> b.p(PI, 0);
            case H -> b.z(0).ry(PI / 2, 0);
            case S -> b.p(PI / 2, 0);
            case SDG -> b.p(-PI / 2, 0);
            case T -> b.p(PI / 4, 0);
            case TDG -> b.p(-PI / 4, 0);
            case SX -> b.rx(PI / 2, 0).globalPhase(PI / 4);
            case SXDG -> b.rx(-PI / 2, 0).globalPhase(-PI / 4);
            case RX -> b.apply(U.gate(a.get(0), Expr.of(-PI / 2), Expr.of(PI / 2)), 0);
            case RY -> b.apply(U.gate(a.get(0), Expr.of(0), Expr.of(0)), 0);
            case RZ -> b.p(a.get(0), 0).globalPhase(a.get(0).dividedBy(-2));
            case P -> b.apply(BUILTIN_U.gate(Expr.of(0), Expr.of(0), a.get(0)), 0);
            case U1 -> b.p(a.get(0), 0);
            case U2 -> b.apply(U3.gate(Expr.of(PI / 2), a.get(0), a.get(1)), 0);
            case U3 -> b.rz(a.get(2), 0).ry(a.get(0), 0).rz(a.get(1), 0);
            case U ->
                b.apply(new Gate.Standard(BUILTIN_U, a), 0).globalPhase(a.get(0).dividedBy(-2));
            case R, PRX -> b.rz(a.get(1).negate(), 0).rx(a.get(0), 0).rz(a.get(1), 0);
            case GPI -> b.rz(a.get(0).negate(), 0).x(0).rz(a.get(0), 0);
            case GPI2 -> b.rz(a.get(0).negate(), 0).rx(PI / 2, 0).rz(a.get(0), 0);
            default -> throw new AssertionError(gate);
        };
    }

    private static CircuitBuilder wider(Gate.Standard gate, CircuitBuilder b) {
        List<Expr> a = gate.angles();
        return switch (gate.type()) {
            case CY -> b.sdg(1).cx(0, 1).s(1);
            case CZ -> b.h(1).cx(0, 1).h(1);
            case CH -> b.s(1).h(1).t(1).cx(0, 1).tdg(1).h(1).sdg(1);
            case CSX -> b.h(1).cp(PI / 2, 0, 1).h(1);
            case CRX -> b.h(1).apply(CRZ.gate(a.get(0)), 0, 1).h(1);
            case CRY ->
                b.ry(a.get(0).dividedBy(2), 1)
                        .cx(0, 1)
                        .ry(a.get(0).dividedBy(-2), 1)
                        .cx(0, 1);
            case CRZ ->
                b.rz(a.get(0).dividedBy(2), 1)
                        .cx(0, 1)
                        .rz(a.get(0).dividedBy(-2), 1)
                        .cx(0, 1);
            case CP -> allOnesPhase(b, 2, a.get(0));
            case CU1 -> b.apply(GateType.CP.gate(a.get(0)), 0, 1);
            case CU3 -> b.apply(CU.gate(a.get(0), a.get(1), a.get(2), Expr.of(0)), 0, 1);
            case CU -> controlledU(b, a.get(0), a.get(1), a.get(2), a.get(3));
            case SWAP -> b.cx(0, 1).cx(1, 0).cx(0, 1);
            case ISWAP -> b.s(0).s(1).h(0).cx(0, 1).cx(1, 0).h(1);
            case ECR -> b.s(0).sx(1).cx(0, 1).x(0).globalPhase(-PI / 4);
            case RXX -> b.cx(0, 1).rx(a.get(0), 0).cx(0, 1);
            case RYY -> b.sdg(0).sdg(1).cx(0, 1).rx(a.get(0), 0).cx(0, 1).s(1).s(0);
            case RZZ, ZZ -> b.cx(0, 1).rz(a.get(0), 1).cx(0, 1);
            case MS ->
                b.rz(a.get(0).negate(), 0)
                        .rz(a.get(1).negate(), 1)
                        .cx(0, 1)
                        .rx(a.get(2), 0)
                        .cx(0, 1)
                        .rz(a.get(1), 1)
                        .rz(a.get(0), 0);
            case CCX ->
                b.h(2).cx(1, 2)
                        .tdg(2)
                        .cx(0, 2)
                        .t(2)
                        .cx(1, 2)
                        .tdg(2)
                        .cx(0, 2)
                        .t(1)
                        .t(2)
                        .h(2)
                        .cx(0, 1)
                        .t(0)
                        .tdg(1)
                        .cx(0, 1);
            case CSWAP -> b.cx(2, 1).ccx(0, 1, 2).cx(2, 1);
            case RCCX ->
                b.h(2).t(2).cx(1, 2).tdg(2).cx(0, 2).t(2).cx(1, 2).tdg(2).h(2);
            case RC3X ->
                b.h(3).t(3)
                        .cx(2, 3)
                        .tdg(3)
                        .h(3)
                        .cx(0, 3)
                        .t(3)
                        .cx(1, 3)
                        .tdg(3)
                        .cx(0, 3)
                        .t(3)
                        .cx(1, 3)
                        .tdg(3)
                        .h(3)
                        .t(3)
                        .cx(2, 3)
                        .tdg(3)
                        .h(3);
            case C3X -> allOnesPhase(b.h(3), 4, Expr.of(PI)).h(3);
            case C3SQRTX -> allOnesPhase(b.h(3), 4, Expr.of(PI / 2)).h(3);
            case C4X -> allOnesPhase(b.h(4), 5, Expr.of(PI)).h(4);
            default -> throw new AssertionError(gate);
        };
    }

    private static CircuitBuilder controlledU(CircuitBuilder b, Expr theta, Expr phi, Expr lambda, Expr gamma) {
        return b.p(gamma.plus(lambda.plus(phi).dividedBy(2)), 0)
                .rz(lambda.minus(phi).dividedBy(2), 1)
                .cx(0, 1)
                .rz(lambda.plus(phi).dividedBy(-2), 1)
                .ry(theta.dividedBy(-2), 1)
                .cx(0, 1)
                .ry(theta.dividedBy(2), 1)
                .rz(phi, 1);
    }

    /** A product of bits is an alternating sum of their parities, which a Gray code visits with one CX each. */
    private static CircuitBuilder allOnesPhase(CircuitBuilder b, int qubits, Expr angle) {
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
