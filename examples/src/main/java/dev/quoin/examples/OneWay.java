package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Runs a {CNOT, H, T} circuit on the one-way computer (Raussendorf and Briegel, Phys. Rev. Lett. 86, 5188): a cluster
 * state is made first, and then its qubits are measured one by one, at angles whose signs earlier outcomes choose.
 */
public final class OneWay {
    /** Where one of the circuit's qubits is now, and the X and Z by which it is off. */
    private record Wire(int qubit, Expr x, Expr z) {}

    private final CircuitBuilder cluster = Circuit.builder();
    private final List<Runnable> measurements = new ArrayList<>();
    private final List<Wire> wires = new ArrayList<>();
    private int names;

    private OneWay() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        Circuit circuit = Circuit.builder(2).h(0).t(0).h(0).cx(0, 1).build();
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            for (Circuit form : List.of(circuit, translate(circuit))) {
                Counts counts =
                        backend.run(Request.of(form).shots(20_000).seed(1)).counts();
                System.out.printf(Locale.ROOT, "00: %.2f, 11: %.2f%n", counts.frequency("00"), counts.frequency("11"));
            }
        }
    }

    static Circuit translate(Circuit circuit) {
        OneWay machine = new OneWay();
        for (int i = 0; i < circuit.qubits(); i++) {
            // Every qubit of a cluster starts as |+⟩, and one step takes that to |0⟩.
            machine.wires.add(new Wire(machine.node(), Expr.integer(0), Expr.integer(0)));
            machine.step(i, 0);
        }
        circuit.operations().forEach(machine::add);
        machine.measurements.forEach(Runnable::run);
        Register result = machine.cluster.addBits("result", circuit.qubits());
        for (int i = 0; i < circuit.qubits(); i++) {
            Wire wire = machine.wires.get(i);
            Expr.Bits bit = Expr.bits(result.get(i));
            machine.cluster.measure(wire.qubit, result.get(i)).assign(bit, bit.xor(wire.x));
        }
        return machine.cluster.build();
    }

    private void add(Operation gate) {
        int last = gate.qubits().get(gate.qubits().size() - 1);
        step(last, gate.name().equals("t") ? Math.PI / 4 : 0);
        if (gate.name().equals("cx")) {
            link(gate.qubits().get(0), last);
        }
        if (!gate.name().equals("h")) {
            step(last, 0);
        }
    }

    private int node() {
        int qubit = cluster.addQubits("q" + names++, 1).get(0);
        cluster.h(qubit);
        return qubit;
    }

    /** An edge between two wires is a CZ gate. */
    private void link(int first, int second) {
        Wire a = wires.get(first);
        Wire b = wires.get(second);
        cluster.cz(a.qubit, b.qubit);
        wires.set(first, new Wire(a.qubit, a.x, a.z.xor(b.x)));
        wires.set(second, new Wire(b.qubit, b.x, b.z.xor(a.x)));
    }

    /** Measuring a node at an angle moves its state on to the next, through a phase gate and a Hadamard. */
    private void step(int index, double angle) {
        Wire wire = wires.get(index);
        int next = node();
        int bit = cluster.addRegister("m" + names++, Register.Kind.SCRATCH, 1).get(0);
        cluster.cz(wire.qubit, next);
        measurements.add(
                () -> cluster.ifThenElse(wire.x, body -> body.p(-angle, wire.qubit), body -> body.p(angle, wire.qubit))
                        .h(wire.qubit)
                        .measure(wire.qubit, bit));
        wires.set(index, new Wire(next, wire.z.xor(Expr.bits(bit)), wire.x));
    }
}
