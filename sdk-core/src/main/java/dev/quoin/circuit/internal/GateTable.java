package dev.quoin.circuit.internal;

import static dev.quoin.circuit.GateType.CU;
import static dev.quoin.circuit.GateType.GPI2;
import static dev.quoin.circuit.GateType.H;
import static dev.quoin.circuit.GateType.ID;
import static dev.quoin.circuit.GateType.MS;
import static dev.quoin.circuit.GateType.P;
import static dev.quoin.circuit.GateType.RX;
import static dev.quoin.circuit.GateType.RY;
import static dev.quoin.circuit.GateType.RZ;
import static dev.quoin.circuit.GateType.S;
import static dev.quoin.circuit.GateType.SDG;
import static dev.quoin.circuit.GateType.SWAP;
import static dev.quoin.circuit.GateType.SX;
import static dev.quoin.circuit.GateType.SXDG;
import static dev.quoin.circuit.GateType.T;
import static dev.quoin.circuit.GateType.TDG;
import static dev.quoin.circuit.GateType.U;
import static dev.quoin.circuit.GateType.U3;
import static dev.quoin.circuit.GateType.X;
import static dev.quoin.circuit.GateType.Y;
import static dev.quoin.circuit.GateType.Z;
import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Each {@link GateType}'s matrix, controls and inverse. Tests check these against each other and the definitions. */
public final class GateTable {
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final Map<GateType, Gate.Standard> FIXED = new EnumMap<>(GateType.class);
    private static final Map<GateType, Matrix> FIXED_MATRICES = new ConcurrentHashMap<>();
    private static final List<List<Boolean>> ALL_ONES = IntStream.range(0, 5)
            .mapToObj(count -> Collections.nCopies(count, true))
            .toList();

    static {
        for (GateType type : GateType.values()) {
            if (type.angles() == 0) {
                FIXED.put(type, new Gate.Standard(type, List.of()));
            }
        }
    }

    private GateTable() {}

    public static Gate.Standard fixed(GateType type) {
        return requireNonNull(FIXED.get(type));
    }

    private static GateType baseType(GateType type) {
        return switch (type) {
            case CX, CCX, C3X, C4X -> X;
            case CY -> Y;
            case CZ -> Z;
            case CH -> H;
            case CSX, C3SQRTX -> SX;
            case CRX -> RX;
            case CRY -> RY;
            case CRZ -> RZ;
            case CP, CU1 -> P;
            case CU3 -> U;
            case CSWAP -> SWAP;
            default -> type;
        };
    }

    public static List<Boolean> controls(GateType type) {
        return ALL_ONES.get(type.qubits() - baseType(type).qubits());
    }

    public static Gate base(Gate.Standard gate) {
        GateType base = baseType(gate.type());
        return base == gate.type() ? gate : base.angles() == 0 ? fixed(base) : new Gate.Standard(base, gate.angles());
    }

    public static Gate inverse(Gate.Standard gate) {
        GateType type = gate.type();
        List<Expr> a = gate.angles();
        return switch (type) {
            case ID, X, Y, Z, H, U0, GPI, CX, CY, CZ, CH, SWAP, ECR, CCX, CSWAP, RCCX, C3X, C4X -> gate;
            case S -> SDG.gate();
            case SDG -> S.gate();
            case T -> TDG.gate();
            case TDG -> T.gate();
            case SX -> SXDG.gate();
            case SXDG -> SX.gate();
            case GPHASE, RX, RY, RZ, P, U1, CRX, CRY, CRZ, CP, CU1, RXX, RYY, RZZ, ZZ ->
                type.gate(a.get(0).negate());
            case U2 -> U3.gate(Expr.of(-PI / 2), a.get(1).negate(), a.get(0).negate());
            case U3, U, BUILTIN_U, CU3 ->
                type.gate(a.get(0).negate(), a.get(2).negate(), a.get(1).negate());
            case CU ->
                CU.gate(
                        a.get(0).negate(),
                        a.get(2).negate(),
                        a.get(1).negate(),
                        a.get(3).negate());
            case R, PRX -> type.gate(a.get(0).negate(), a.get(1));
            case GPI2 -> GPI2.gate(a.get(0).plus(PI));
            case MS -> MS.gate(a.get(0), a.get(1), a.get(2).negate());
            case CSX, C3SQRTX -> SXDG.gate().controlled(type.qubits() - 1);
            case ISWAP, RC3X -> gate.power(-1);
        };
    }

    public static Optional<Circuit> definition(Gate.Standard gate) {
        return GateDefinitions.of(gate);
    }

    public static Matrix matrix(Gate.Standard gate) {
        if (!gate.angles().isEmpty()) {
            return compute(gate);
        }
        // Not computeIfAbsent: one gate's matrix is built from another's.
        Matrix matrix = FIXED_MATRICES.get(gate.type());
        if (matrix == null) {
            matrix = compute(gate);
            FIXED_MATRICES.put(gate.type(), matrix);
        }
        return matrix;
    }

    private static Matrix compute(Gate.Standard gate) {
        double[] a = new double[gate.angles().size()];
        Arrays.setAll(a, i -> gate.angles().get(i).value());
        return switch (gate.type()) {
            case GPHASE -> Matrix.diagonal(Complex.phase(a[0]));
            case ID, U0 -> Matrix.identity(1);
            case X -> Matrix.of(0, 0, 1, 0, 1, 0, 0, 0);
            case Y -> Matrix.of(0, 0, 0, -1, 0, 1, 0, 0);
            case Z -> phase(new Complex(-1, 0));
            case H -> Matrix.of(ROOT_HALF, 0, ROOT_HALF, 0, ROOT_HALF, 0, -ROOT_HALF, 0);
            case S -> phase(Complex.I);
            case T -> phase(new Complex(ROOT_HALF, ROOT_HALF));
            case SX -> Matrix.of(0.5, 0.5, 0.5, -0.5, 0.5, -0.5, 0.5, 0.5);
            case SDG, TDG, SXDG -> inverse(gate).matrix().adjoint();
            case RX -> rotation(a[0], X.gate().matrix());
            case RY -> rotation(a[0], Y.gate().matrix());
            case RZ -> rotation(a[0], Z.gate().matrix());
            case P, U1 -> phase(Complex.phase(a[0]));
            case U2 -> euler(PI / 2, a[0], a[1], -(a[0] + a[1]) / 2);
            case U3 -> euler(a[0], a[1], a[2], -(a[1] + a[2]) / 2);
            case U -> euler(a[0], a[1], a[2], 0);
            case BUILTIN_U -> euler(a[0], a[1], a[2], a[0] / 2);
            case R, PRX -> rotation(a[0], equatorial(a[1]));
            case GPI -> equatorial(a[0]);
            case GPI2 -> rotation(PI / 2, equatorial(a[0]));
            case CU -> Gate.of("u", euler(a[0], a[1], a[2], a[3])).controlled().matrix();
            case SWAP -> exchange(Complex.ONE);
            case ISWAP -> exchange(Complex.I);
            case ECR -> pair(X, ID).plus(pair(Y, X).times(new Complex(-1, 0))).times(new Complex(ROOT_HALF, 0));
            case RXX -> rotation(a[0], pair(X, X));
            case RYY -> rotation(a[0], pair(Y, Y));
            case RZZ, ZZ -> rotation(a[0], pair(Z, Z));
            case MS -> rotation(a[2], equatorial(a[1]).tensor(equatorial(a[0])));
            case RCCX, RC3X -> definition(gate).orElseThrow().matrix();
            case CX, CY, CZ, CH, CSX, CRX, CRY, CRZ, CP, CU1, CU3, CCX, CSWAP, C3X, C3SQRTX, C4X ->
                Gates.controlledMatrix(gate);
        };
    }

    private static Matrix phase(Complex factor) {
        return Matrix.diagonal(Complex.ONE, factor);
    }

    private static Matrix pair(GateType first, GateType second) {
        return second.gate().matrix().tensor(first.gate().matrix());
    }

    private static Matrix equatorial(double angle) {
        Complex phase = Complex.phase(angle);
        return Matrix.of(0, 0, phase.re(), -phase.im(), phase.re(), phase.im(), 0, 0);
    }

    /** exp(−i·angle·axis/2), for an axis whose square is the identity. */
    private static Matrix rotation(double angle, Matrix axis) {
        Complex half = Complex.phase(angle / 2);
        return Matrix.generate(
                axis.size(),
                (row, column) -> axis.get(row, column)
                        .times(new Complex(0, -half.im()))
                        .plus(new Complex(row == column ? half.re() : 0, 0)));
    }

    private static Matrix euler(double theta, double phi, double lambda, double phase) {
        Complex half = Complex.phase(theta / 2);
        return Matrix.of(new Complex[][] {
            {
                Complex.phase(phase).times(half.re()),
                Complex.phase(phase + lambda).times(-half.im())
            },
            {
                Complex.phase(phase + phi).times(half.im()),
                Complex.phase(phase + phi + lambda).times(half.re())
            }
        });
    }

    private static Matrix exchange(Complex factor) {
        Complex[] entries = {Complex.ONE, factor, factor, Complex.ONE};
        int[] columns = {0, 2, 1, 3};
        return Matrix.generate(4, (row, column) -> column == columns[row] ? entries[row] : Complex.ZERO);
    }
}
