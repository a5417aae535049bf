package dev.quoin.circuit.internal;

import static dev.quoin.circuit.internal.Axis.X;
import static dev.quoin.circuit.internal.Axis.Y;
import static dev.quoin.circuit.internal.Axis.Z;
import static dev.quoin.circuit.internal.GateDefinitions.allOnesPhase;
import static dev.quoin.circuit.internal.GateTraits.Trait.ANGLES_ADD;
import static dev.quoin.circuit.internal.GateTraits.Trait.IDLE;
import static dev.quoin.circuit.internal.GateTraits.Trait.SELF_INVERSE;
import static dev.quoin.circuit.internal.GateTraits.Trait.SYMMETRIC;
import static dev.quoin.circuit.internal.StandardMatrices.ROOT_HALF;
import static dev.quoin.circuit.internal.StandardMatrices.equatorial;
import static dev.quoin.circuit.internal.StandardMatrices.euler;
import static dev.quoin.circuit.internal.StandardMatrices.exchange;
import static dev.quoin.circuit.internal.StandardMatrices.phase;
import static dev.quoin.circuit.internal.StandardMatrices.rotation;
import static java.lang.Math.PI;

import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.GateTraits.Row;

/** One row for each {@link GateType}. In a row, {@code a} holds the gate's angles, and {@code b} builds its definition. */
final class GateTable {
    private GateTable() {}

    static Row row(GateType type) {
        Row row = new Row();
        return switch (type) {
            case GPHASE -> row.is(ANGLES_ADD).matrix(a -> Matrix.diagonal(Complex.phase(a[0])));
            case ID, U0 ->
                row.is(IDLE, SELF_INVERSE).matrix(a -> Matrix.identity(1)).definedBy((b, a) -> b);
            case X ->
                row.rotates(X, PI)
                        .is(SELF_INVERSE)
                        .matrix(a -> Matrix.of(0, 0, 1, 0, 1, 0, 0, 0))
                        .definedBy((b, a) -> b.rx(PI, 0).globalPhase(PI / 2));
            case Y ->
                row.rotates(Y, PI)
                        .is(SELF_INVERSE)
                        .matrix(a -> Matrix.of(0, 0, 0, -1, 0, 1, 0, 0))
                        .definedBy((b, a) -> b.ry(PI, 0).globalPhase(PI / 2));
            case Z ->
                row.rotates(Z, PI)
                        .is(SELF_INVERSE)
                        .matrix(a -> phase(new Complex(-1, 0)))
                        .definedBy((b, a) -> b.p(PI, 0));
            case H ->
                row.is(SELF_INVERSE)
                        .matrix(a -> Matrix.of(ROOT_HALF, 0, ROOT_HALF, 0, ROOT_HALF, 0, -ROOT_HALF, 0))
                        .definedBy((b, a) -> b.z(0).ry(PI / 2, 0));
            case S ->
                row.rotates(Z, PI / 2)
                        .matrix(a -> phase(Complex.I))
                        .inverse(a -> GateType.SDG.gate())
                        .definedBy((b, a) -> b.p(PI / 2, 0));
            case SDG -> adjointOf(GateType.S).rotates(Z, -PI / 2).definedBy((b, a) -> b.p(-PI / 2, 0));
            case T ->
                row.rotates(Z, PI / 4)
                        .matrix(a -> phase(new Complex(ROOT_HALF, ROOT_HALF)))
                        .inverse(a -> GateType.TDG.gate())
                        .definedBy((b, a) -> b.p(PI / 4, 0));
            case TDG -> adjointOf(GateType.T).rotates(Z, -PI / 4).definedBy((b, a) -> b.p(-PI / 4, 0));
            case SX ->
                row.rotates(X, PI / 2)
                        .matrix(a -> Matrix.of(0.5, 0.5, 0.5, -0.5, 0.5, -0.5, 0.5, 0.5))
                        .inverse(a -> GateType.SXDG.gate())
                        .definedBy((b, a) -> b.rx(PI / 2, 0).globalPhase(PI / 4));
            case SXDG ->
                adjointOf(GateType.SX)
                        .rotates(X, -PI / 2)
                        .definedBy((b, a) -> b.rx(-PI / 2, 0).globalPhase(-PI / 4));
            case RX ->
                row.pauliRotation(X)
                        .definedBy((b, a) -> b.apply(GateType.U.gate(a[0], Expr.of(-PI / 2), Expr.of(PI / 2)), 0));
            case RY ->
                row.pauliRotation(Y).definedBy((b, a) -> b.apply(GateType.U.gate(a[0], Expr.of(0), Expr.of(0)), 0));
            case RZ -> row.pauliRotation(Z).definedBy((b, a) -> b.p(a[0], 0).globalPhase(a[0].dividedBy(-2)));
            case P ->
                row.commutesWith(Z)
                        .is(ANGLES_ADD)
                        .matrix(a -> phase(Complex.phase(a[0])))
                        .definedBy((b, a) -> b.apply(GateType.BUILTIN_U.gate(Expr.of(0), Expr.of(0), a[0]), 0));
            case U1 -> row(GateType.P).definedBy((b, a) -> b.p(a[0], 0));
            case U2 ->
                row.matrix(a -> euler(PI / 2, a[0], a[1], -(a[0] + a[1]) / 2))
                        .inverse(a -> GateType.U3.gate(Expr.of(-PI / 2), a[1].negate(), a[0].negate()))
                        .definedBy((b, a) -> b.apply(GateType.U3.gate(Expr.of(PI / 2), a[0], a[1]), 0));
            case U3 ->
                eulerAngles(type)
                        .matrix(a -> euler(a[0], a[1], a[2], -(a[1] + a[2]) / 2))
                        .definedBy((b, a) -> b.rz(a[2], 0).ry(a[0], 0).rz(a[1], 0));
            case U ->
                eulerAngles(type)
                        .matrix(a -> euler(a[0], a[1], a[2], 0))
                        .definedBy((b, a) -> b.apply(GateType.BUILTIN_U.gate(a[0], a[1], a[2]), 0)
                                .globalPhase(a[0].dividedBy(-2)));
            case BUILTIN_U -> eulerAngles(type).matrix(a -> euler(a[0], a[1], a[2], a[0] / 2));
            case R, PRX ->
                row.matrix(a -> rotation(a[0], equatorial(a[1])))
                        .inverse(a -> type.gate(a[0].negate(), a[1]))
                        .definedBy((b, a) -> b.rz(a[1].negate(), 0).rx(a[0], 0).rz(a[1], 0));
            case GPI ->
                row.is(SELF_INVERSE)
                        .matrix(a -> equatorial(a[0]))
                        .definedBy((b, a) -> b.rz(a[0].negate(), 0).x(0).rz(a[0], 0));
            case GPI2 ->
                row.matrix(a -> rotation(PI / 2, equatorial(a[0])))
                        .inverse(a -> type.gate(a[0].plus(PI)))
                        .definedBy(
                                (b, a) -> b.rz(a[0].negate(), 0).rx(PI / 2, 0).rz(a[0], 0));
            case CX -> row.controls(GateType.X).is(SELF_INVERSE);
            case CY ->
                row.controls(GateType.Y)
                        .is(SELF_INVERSE)
                        .definedBy((b, a) -> b.sdg(1).cx(0, 1).s(1));
            case CZ ->
                row.controls(GateType.Z)
                        .is(SELF_INVERSE, SYMMETRIC)
                        .definedBy((b, a) -> b.h(1).cx(0, 1).h(1));
            case CH ->
                row.controls(GateType.H)
                        .is(SELF_INVERSE)
                        .definedBy(
                                (b, a) -> b.s(1).h(1).t(1).cx(0, 1).tdg(1).h(1).sdg(1));
            case CSX ->
                row.controls(GateType.SX)
                        .inverse(a -> GateType.SXDG.gate().controlled())
                        .definedBy((b, a) -> b.h(1).cp(PI / 2, 0, 1).h(1));
            case CRX ->
                row.controls(GateType.RX)
                        .is(ANGLES_ADD)
                        .definedBy((b, a) ->
                                b.h(1).apply(GateType.CRZ.gate(a[0]), 0, 1).h(1));
            case CRY ->
                row.controls(GateType.RY)
                        .is(ANGLES_ADD)
                        .definedBy((b, a) -> GateDefinitions.controlledRotation(b, GateType.RY, a[0]));
            case CRZ ->
                row.controls(GateType.RZ)
                        .is(ANGLES_ADD)
                        .definedBy((b, a) -> GateDefinitions.controlledRotation(b, GateType.RZ, a[0]));
            case CP -> row.controls(GateType.P).is(ANGLES_ADD, SYMMETRIC).definedBy((b, a) -> allOnesPhase(b, 2, a[0]));
            case CU1 -> row(GateType.CP).definedBy((b, a) -> b.cp(a[0], 0, 1));
            case CU3 ->
                eulerAngles(type)
                        .controls(GateType.U)
                        .definedBy((b, a) -> b.apply(GateType.CU.gate(a[0], a[1], a[2], Expr.of(0)), 0, 1));
            case CU ->
                row.matrix(a -> Gate.of("u", euler(a[0], a[1], a[2], a[3]))
                                .controlled()
                                .matrix())
                        .inverse(a -> type.gate(a[0].negate(), a[2].negate(), a[1].negate(), a[3].negate()))
                        .definedBy((b, a) -> GateDefinitions.controlledU(b, a[0], a[1], a[2], a[3]));
            case SWAP ->
                row.is(SELF_INVERSE, SYMMETRIC)
                        .matrix(a -> exchange(Complex.ONE))
                        .definedBy((b, a) -> b.cx(0, 1).cx(1, 0).cx(0, 1));
            case ISWAP ->
                row.is(SYMMETRIC)
                        .matrix(a -> exchange(Complex.I))
                        .definedBy((b, a) -> b.s(0).s(1).h(0).cx(0, 1).cx(1, 0).h(1));
            case ECR ->
                row.is(SELF_INVERSE)
                        .matrix(a -> StandardMatrices.echoedCrossResonance())
                        .definedBy((b, a) -> b.s(0).sx(1).cx(0, 1).x(0).globalPhase(-PI / 4));
            case RXX ->
                row.pauliRotation(X, X)
                        .is(SYMMETRIC)
                        .definedBy((b, a) -> b.cx(0, 1).rx(a[0], 0).cx(0, 1));
            case RYY ->
                row.pauliRotation(Y, Y)
                        .is(SYMMETRIC)
                        .definedBy((b, a) -> b.sdg(0)
                                .sdg(1)
                                .cx(0, 1)
                                .rx(a[0], 0)
                                .cx(0, 1)
                                .s(1)
                                .s(0));
            case RZZ, ZZ ->
                row.pauliRotation(Z, Z)
                        .is(SYMMETRIC)
                        .definedBy((b, a) -> b.cx(0, 1).rz(a[0], 1).cx(0, 1));
            case MS ->
                row.matrix(a -> rotation(a[2], equatorial(a[1]).tensor(equatorial(a[0]))))
                        .inverse(a -> type.gate(a[0], a[1], a[2].negate()))
                        .definedBy((b, a) -> GateDefinitions.molmerSorensen(b, a[0], a[1], a[2]));
            case CCX -> row.controls(GateType.X).is(SELF_INVERSE).definedBy((b, a) -> GateDefinitions.toffoli(b));
            case CSWAP ->
                row.controls(GateType.SWAP)
                        .is(SELF_INVERSE)
                        .definedBy((b, a) -> b.cx(2, 1).ccx(0, 1, 2).cx(2, 1));
            case RCCX -> row.is(SELF_INVERSE).definedBy((b, a) -> GateDefinitions.relativePhaseToffoli(b));
            case C3X ->
                row.controls(GateType.X)
                        .is(SELF_INVERSE)
                        .definedBy(
                                (b, a) -> allOnesPhase(b.h(3), 4, Expr.of(PI)).h(3));
            case C3SQRTX ->
                row.controls(GateType.SX)
                        .inverse(a -> GateType.SXDG.gate().controlled(3))
                        .definedBy((b, a) ->
                                allOnesPhase(b.h(3), 4, Expr.of(PI / 2)).h(3));
            case RC3X -> row.definedBy((b, a) -> GateDefinitions.relativePhaseC3x(b));
            case C4X ->
                row.controls(GateType.X)
                        .is(SELF_INVERSE)
                        .definedBy(
                                (b, a) -> allOnesPhase(b.h(4), 5, Expr.of(PI)).h(4));
        };
    }

    private static Row adjointOf(GateType other) {
        return new Row().matrix(a -> other.gate().matrix().adjoint()).inverse(a -> other.gate());
    }

    /** A gate with the angles θ, φ and λ is undone by −θ, −λ and −φ. */
    private static Row eulerAngles(GateType type) {
        return new Row().inverse(a -> type.gate(a[0].negate(), a[2].negate(), a[1].negate()));
    }
}
