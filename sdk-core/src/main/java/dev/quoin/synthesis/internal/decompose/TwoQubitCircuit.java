package dev.quoin.synthesis.internal.decompose;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A two-qubit circuit under construction, which keeps one merged gate per qubit between its entanglers. */
public final class TwoQubitCircuit {
    private final Matrix[] pending = {Matrix.identity(1), Matrix.identity(1)};
    private final List<Operation> operations = new ArrayList<>();

    /** A unitary in the fewest CX gates. If it is a Clifford gate, so are the others. */
    public static List<Operation> withCx(Matrix unitary) {
        KakDecomposition kak = new KakDecomposition(unitary);
        TwoQubitCircuit out = new TwoQubitCircuit();
        if (kak.cxCount() > 0 && CliffordTableau.of(unitary, Angles.ROUNDING).isPresent()) {
            kak = out.peelCliffords(unitary, kak);
        }
        return out.before(kak).interaction(kak, kak.cxCount()).after(kak).finish(unitary);
    }

    /**
     * Takes CX gates, each in one of its nine bases, off the front of a Clifford gate until only one-qubit gates are left. The
     * KAK form is not unique, and its own one-qubit gates could have any angles.
     */
    private KakDecomposition peelCliffords(Matrix unitary, KakDecomposition kak) {
        List<Matrix> bases = Stream.of(GateType.ID, GateType.H, GateType.S, GateType.SX)
                .map(type -> type.gate().matrix())
                .toList();
        for (int i = 0; i < 9 && kak.cxCount() > 0; i++) {
            Matrix control = bases.get(i % 3 == 2 ? 3 : i % 3);
            Matrix target = bases.get(i / 3);
            Matrix rest = unitary.times(
                    GateType.CX.gate().matrix().times(target.tensor(control)).adjoint());
            KakDecomposition simpler = new KakDecomposition(rest);
            if (simpler.cxCount() < kak.cxCount()) {
                return local(0, control).local(1, target).cx().peelCliffords(rest, simpler);
            }
        }
        return kak;
    }

    /** Adds the entangling part of {@code kak} in {@code count} CX gates, which must be enough. */
    public TwoQubitCircuit interaction(KakDecomposition kak, int count) {
        Gate h = GateType.H.gate();
        Gate sdg = GateType.SDG.gate();
        Gate xx = GateType.RX.gate(-2 * kak.a());
        return switch (count) {
            case 0 -> this;
            case 1 -> local(0, h).cx().local(0, sdg).local(0, h).local(1, GateType.SXDG.gate());
            case 2 ->
                both(GateType.SX.gate())
                        .cx()
                        .local(0, xx)
                        .local(1, GateType.RZ.gate(-2 * kak.b()))
                        .cx()
                        .both(GateType.SXDG.gate());
            // Between two CX, the weights of XX and ZZ are one-qubit rotations, and YY needs two CZ. One of those
            // merges with its neighbouring CX.
            default ->
                local(1, sdg)
                        .cx()
                        .both(GateType.S.gate())
                        .local(0, GateType.RX.gate(2 * kak.b()))
                        .local(1, h)
                        .cx()
                        .local(1, h)
                        .local(0, xx)
                        .local(1, GateType.RZ.gate(-2 * kak.c()))
                        .cx();
        };
    }

    /** Adds the one-qubit gates that come first in {@code kak}. */
    public TwoQubitCircuit before(KakDecomposition kak) {
        return local(0, kak.before(0)).local(1, kak.before(1));
    }

    /** Adds the one-qubit gates that come last in {@code kak}. */
    public TwoQubitCircuit after(KakDecomposition kak) {
        return local(0, kak.after(0)).local(1, kak.after(1));
    }

    /** Adds a gate on qubit 0 or 1. */
    public TwoQubitCircuit local(int qubit, Matrix matrix) {
        pending[qubit] = matrix.times(pending[qubit]);
        return this;
    }

    private TwoQubitCircuit local(int qubit, Gate gate) {
        return local(qubit, gate.matrix());
    }

    /** Adds the same gate on each qubit. */
    public TwoQubitCircuit both(Gate gate) {
        return local(0, gate).local(1, gate);
    }

    private TwoQubitCircuit cx() {
        return entangler(GateType.CX.gate().on(0, 1));
    }

    /** Adds a gate on both qubits. */
    public TwoQubitCircuit entangler(Operation gate) {
        flush();
        operations.add(gate);
        return this;
    }

    private void flush() {
        for (int qubit = 0; qubit < 2; qubit++) {
            EulerAngles.of(pending[qubit]).on(qubit).stream()
                    .filter(gate -> !gate.qubits().isEmpty())
                    .forEach(operations::add);
            pending[qubit] = Matrix.identity(1);
        }
    }

    /** The operations, with the global phase that makes their product {@code wanted}. */
    public List<Operation> finish(Matrix wanted) {
        flush();
        double phase = Angles.phaseBetween(
                wanted, Circuit.builder(2).addAll(operations).build().matrix());
        if (phase != 0) {
            operations.add(GateType.GPHASE.gate(phase).on());
        }
        return operations;
    }
}
