package dev.quoin.synthesis.internal.decompose;

import static dev.quoin.circuit.GateType.CCX;
import static dev.quoin.circuit.GateType.CX;
import static dev.quoin.circuit.GateType.GPHASE;
import static dev.quoin.circuit.GateType.H;
import static dev.quoin.circuit.GateType.P;
import static dev.quoin.circuit.GateType.RCCX;
import static dev.quoin.circuit.GateType.RZ;
import static dev.quoin.circuit.GateType.X;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import java.util.List;
import java.util.stream.Stream;

/**
 * X, Rz and phase gates with many controls, in a number of table gates that is linear in the controls. {@code spare}
 * lists qubits that may be borrowed in any state; each is returned as it was found.
 */
final class MultiControlled {
    /** Up to here a Gray code's 2^n CX gates are fewer than any linear construction's. */
    private static final int GRAY_CODE_CONTROLS = 5;
    /** Up to here peeling off one qubit at a time, which is quadratic, beats the linear incrementer. */
    private static final int PEELED_QUBITS = 24;

    private final List<Operation> out;
    private final boolean cliffordT;

    MultiControlled(List<Operation> out, Decomposer.Goal goal) {
        this.out = out;
        cliffordT = goal == Decomposer.Goal.CLIFFORD_T;
    }

    void x(List<Integer> controls, int target, List<Integer> spare) {
        int n = controls.size();
        if (n <= 2) {
            out.add(new Operation.Apply((n == 0 ? X : n == 1 ? CX : CCX).gate(), join(controls, List.of(target))));
        } else if (spare.isEmpty() || (n <= 4 && !cliffordT)) {
            add(H.gate(), target);
            phase(Expr.of(Math.PI), join(controls, List.of(target)), spare);
            add(H.gate(), target);
        } else if (spare.size() >= n - 2) {
            for (int twice = 0; twice < 2; twice++) {
                add(CCX.gate(), controls.get(n - 1), spare.get(n - 3), target);
                ladder(controls, spare, n - 3);
            }
        } else {
            List<Integer> first = controls.subList(0, (n + 1) / 2);
            List<Integer> second = controls.subList(first.size(), n);
            for (int twice = 0; twice < 2; twice++) {
                x(first, spare.get(0), join(second, List.of(target)));
                x(join(second, spare.subList(0, 1)), target, first);
            }
        }
    }

    /** Toggles {@code spare[top]} by the first top + 2 controls. It is its own inverse, so relative phases cancel. */
    private void ladder(List<Integer> controls, List<Integer> spare, int top) {
        for (int step = -top; step <= top; step++) {
            int rung = Math.abs(step);
            add(
                    RCCX.gate(),
                    rung == 0 ? controls.get(0) : spare.get(rung - 1),
                    controls.get(rung + 1),
                    spare.get(rung));
        }
    }

    void rz(Expr angle, List<Integer> controls, int target, List<Integer> spare) {
        int n = controls.size();
        if (n == 0) {
            add(RZ.gate(angle), target);
        } else if (n <= (cliffordT ? 2 : GRAY_CODE_CONTROLS)) {
            for (int step = 0; step < 1 << n; step++) {
                add(RZ.gate(angle.dividedBy(step % 2 == 0 ? 1 << n : -(1 << n))), target);
                add(CX.gate(), controls.get(Math.min(Integer.numberOfTrailingZeros(step + 1), n - 1)), target);
            }
        } else {
            // Either half of the controls alone flips the target twice, and the four rotations cancel.
            List<Integer> first = controls.subList(0, (n + 1) / 2);
            List<Integer> second = controls.subList(first.size(), n);
            for (int twice = 0; twice < 2; twice++) {
                add(RZ.gate(angle.dividedBy(4)), target);
                x(first, target, join(second, spare));
                add(RZ.gate(angle.dividedBy(-4)), target);
                x(second, target, join(first, spare));
            }
        }
    }

    /** Multiplies the state in which all the qubits are 1 by e^(i·angle). */
    void phase(Expr angle, List<Integer> qubits, List<Integer> spare) {
        int n = qubits.size();
        if (n <= 1) {
            out.add(new Operation.Apply((n == 0 ? GPHASE : P).gate(angle), qubits));
        } else if (n <= PEELED_QUBITS || spare.isEmpty()) {
            rz(angle, qubits.subList(0, n - 1), qubits.get(n - 1), spare);
            phase(angle.dividedBy(2), qubits.subList(0, n - 1), join(qubits.subList(n - 1, n), spare));
        } else {
            phaseByIncrement(angle, qubits, spare.get(0));
        }
    }

    /** A phase proportional to x − (x + 1 mod 2^n) is the same for every x but the last. */
    void phaseByIncrement(Expr angle, List<Integer> qubits, int spare) {
        int n = qubits.size();
        // Between complements an increment is a decrement, and a gradient changes sign.
        for (int twice = 0; twice < 2; twice++) {
            for (int i = 0; i < n; i++) {
                add(P.gate(angle.times(Math.scalb(1.0, i - n))), qubits.get(i));
            }
            increment(qubits, spare);
            flip(qubits);
        }
        out.add(GPHASE.gate(angle.times(Math.scalb(1.0, 1 - n) - 1)).on());
    }

    /** Adds 1 to a register, lowest bit first, with one borrowed qubit. Each half borrows the other. */
    private void increment(List<Integer> register, int spare) {
        List<Integer> low = register.subList(0, register.size() / 2 + 1);
        List<Integer> high = register.subList(low.size(), register.size());
        List<Integer> extended = join(List.of(spare), high);
        // The high half gains (spare XOR carry) − spare, which is −carry if spare is 1; complements put the sign right.
        high.forEach(qubit -> add(CX.gate(), spare, qubit));
        flip(high);
        incrementBorrowing(extended, low);
        add(X.gate(), spare);
        flip(high);
        x(low, spare, high);
        incrementBorrowing(extended, low);
        add(X.gate(), spare);
        x(low, spare, high);
        high.forEach(qubit -> add(CX.gate(), spare, qubit));
        incrementBorrowing(low, extended);
    }

    /** Adds 1 as v − g − NOT g, for whatever g the borrowed qubits hold. Top bits that they cannot match go first. */
    private void incrementBorrowing(List<Integer> register, List<Integer> borrowed) {
        int n = register.size();
        if (n > borrowed.size()) {
            x(register.subList(0, n - 1), register.get(n - 1), borrowed);
            incrementBorrowing(register.subList(0, n - 1), borrowed);
            return;
        }
        flip(register);
        for (int twice = 0; twice < 2; twice++) {
            addInPlace(borrowed, register);
            flip(borrowed.subList(0, n));
        }
        flip(register);
    }

    /** b += a, by the ripple-carry adder of Takahashi, Tani and Kunihiro, which needs no work qubit. */
    private void addInPlace(List<Integer> a, List<Integer> b) {
        int n = b.size();
        for (int i = 1; i < n; i++) {
            add(CX.gate(), a.get(i), b.get(i));
        }
        for (int i = n - 2; i > 0; i--) {
            add(CX.gate(), a.get(i), a.get(i + 1));
        }
        for (int i = 0; i < n - 1; i++) {
            add(CCX.gate(), a.get(i), b.get(i), a.get(i + 1));
        }
        for (int i = n - 1; i > 0; i--) {
            add(CX.gate(), a.get(i), b.get(i));
            add(CCX.gate(), a.get(i - 1), b.get(i - 1), a.get(i));
        }
        for (int i = 1; i < n - 1; i++) {
            add(CX.gate(), a.get(i), a.get(i + 1));
        }
        for (int i = 0; i < n; i++) {
            add(CX.gate(), a.get(i), b.get(i));
        }
    }

    private void flip(List<Integer> qubits) {
        qubits.forEach(qubit -> add(X.gate(), qubit));
    }

    private void add(Gate gate, int... qubits) {
        out.add(gate.on(qubits));
    }

    static List<Integer> join(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
