package dev.quoin.circuit;

import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.Gates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The gate table: every gate that Quoin knows by name. {@link #toString} gives that name. Controls come first among a
 * gate's qubits, and rotations are exp(−iθP/2).
 */
public enum GateType {
    /** The global phase e^(iγ), on no qubits. */
    GPHASE("gphase", 0, 1),
    /** The identity. */
    ID("id", 1, 0),
    /** Pauli X. */
    X("x", 1, 0),
    /** Pauli Y. */
    Y("y", 1, 0),
    /** Pauli Z. */
    Z("z", 1, 0),
    /** Hadamard. */
    H("h", 1, 0),
    /** The square root of Z. */
    S("s", 1, 0),
    /** The inverse of S. */
    SDG("sdg", 1, 0),
    /** The square root of S. */
    T("t", 1, 0),
    /** The inverse of T. */
    TDG("tdg", 1, 0),
    /** The square root of X. */
    SX("sx", 1, 0),
    /** The inverse of SX. */
    SXDG("sxdg", 1, 0),
    /** A rotation about X. */
    RX("rx", 1, 1),
    /** A rotation about Y. */
    RY("ry", 1, 1),
    /** A rotation about Z. */
    RZ("rz", 1, 1),
    /** The phase gate diag(1, e^(iλ)). */
    P("p", 1, 1),
    /** An older name for {@link #P}. */
    U1("u1", 1, 1),
    /** {@code u2(φ, λ)} is {@code u3(π/2, φ, λ)}. */
    U2("u2", 1, 2),
    /** {@code u3(θ, φ, λ)} is Rz(φ)·Ry(θ)·Rz(λ). */
    U3("u3", 1, 3),
    /** The textbook {@code u(θ, φ, λ)}: {@link #U3} with the phase that makes its first entry cos(θ/2). */
    U("u", 1, 3),
    /** OpenQASM 3's built-in {@code U}: {@link #U} times e^(iθ/2). */
    BUILTIN_U("U", 1, 3),
    /** The identity, with an idle length that is not used. */
    U0("u0", 1, 1),
    /** {@code r(θ, φ)} rotates by θ about X·cos φ + Y·sin φ. */
    R("r", 1, 2),
    /** IQM's name for {@link #R}. */
    PRX("prx", 1, 2),
    /** IonQ's {@code gpi(φ)}: X·cos φ + Y·sin φ. */
    GPI("gpi", 1, 1),
    /** IonQ's {@code gpi2(φ)}: {@code r(π/2, φ)}. */
    GPI2("gpi2", 1, 1),
    /** Controlled X. */
    CX("cx", 2, 0),
    /** Controlled Y. */
    CY("cy", 2, 0),
    /** Controlled Z. */
    CZ("cz", 2, 0),
    /** Controlled H. */
    CH("ch", 2, 0),
    /** Controlled SX. */
    CSX("csx", 2, 0),
    /** Controlled RX. */
    CRX("crx", 2, 1),
    /** Controlled RY. */
    CRY("cry", 2, 1),
    /** Controlled RZ. */
    CRZ("crz", 2, 1),
    /** Controlled P. */
    CP("cp", 2, 1),
    /** An older name for {@link #CP}. */
    CU1("cu1", 2, 1),
    /** Controlled {@link #U}. */
    CU3("cu3", 2, 3),
    /** {@code cu(θ, φ, λ, γ)} is controlled e^(iγ)·{@link #U}. */
    CU("cu", 2, 4),
    /** Exchanges two qubits. */
    SWAP("swap", 2, 0),
    /** Exchanges |01⟩ and |10⟩ with a factor i. */
    ISWAP("iswap", 2, 0),
    /** IBM's echoed cross-resonance gate on a, b: (X_a − Y_a·X_b)/√2. */
    ECR("ecr", 2, 0),
    /** A rotation about X⊗X. */
    RXX("rxx", 2, 1),
    /** A rotation about Y⊗Y. */
    RYY("ryy", 2, 1),
    /** A rotation about Z⊗Z. */
    RZZ("rzz", 2, 1),
    /** IonQ's name for {@link #RZZ}. */
    ZZ("zz", 2, 1),
    /** IonQ's Mølmer–Sørensen gate {@code ms(φa, φb, θ)}: a rotation by θ about gpi(φa)⊗gpi(φb). */
    MS("ms", 2, 3),
    /** Toffoli. */
    CCX("ccx", 3, 0),
    /** Fredkin. */
    CSWAP("cswap", 3, 0),
    /** Toffoli up to relative phases, in three CX. */
    RCCX("rccx", 3, 0),
    /** X with three controls. */
    C3X("c3x", 4, 0),
    /** SX with three controls. */
    C3SQRTX("c3sqrtx", 4, 0),
    /** {@link #C3X} up to relative phases, in six CX. */
    RC3X("rc3x", 4, 0),
    /** X with four controls. */
    C4X("c4x", 5, 0);

    private static final Map<String, GateType> BY_NAME = new HashMap<>();

    static {
        for (GateType type : values()) {
            BY_NAME.put(type.label, type);
        }
    }

    private final String label;
    private final int qubits;
    private final int angles;

    GateType(String label, int qubits, int angles) {
        this.label = label;
        this.qubits = qubits;
        this.angles = angles;
    }

    /** The entry with this name, such as {@code "cx"}. */
    public static Optional<GateType> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    /** The number of qubits that it acts on. */
    public int qubits() {
        return qubits;
    }

    /** The number of angles that it takes. */
    public int angles() {
        return angles;
    }

    /** The gate with these angles. */
    public Gate.Standard gate(double... angles) {
        if (angles.length == 0 && this.angles == 0) {
            return GateTraits.of(this).fixed();
        }
        Expr[] expressions = new Expr[angles.length];
        Arrays.setAll(expressions, i -> Expr.of(angles[i]));
        return new Gate.Standard(this, List.of(expressions));
    }

    /** The gate with these angles, which may be symbolic. */
    public Gate.Standard gate(Expr first, Expr... rest) {
        return new Gate.Standard(this, Gates.concat(List.of(first), List.of(rest)));
    }

    @Override
    public String toString() {
        return label;
    }
}
