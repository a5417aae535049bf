package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs a {CNOT, H, T} circuit with nothing but fresh qubits and two-outcome measurements on two qubits at most, chosen by
 * earlier outcomes (Nielsen, arXiv:quant-ph/0108020; Fenner and Zhang, arXiv:quant-ph/0111077). Each gate is teleported
 * into place, up to a Pauli frame. A simulator measures Z alone, so gates only turn each observable to Z and back.
 */
public final class MeasurementOnly {
    /** Where one of the circuit's qubits is now, and the X and Z by which it is off. */
    private record Wire(int qubit, Expr x, Expr z) {}

    private final CircuitBuilder builder = Circuit.builder();
    private final List<Wire> wires = new ArrayList<>();
    private int names;

    private MeasurementOnly() {}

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
        MeasurementOnly machine = new MeasurementOnly();
        for (int i = 0; i < circuit.qubits(); i++) {
            machine.wires.add(new Wire(machine.fresh(), Expr.integer(0), Expr.integer(0)));
        }
        for (Operation operation : circuit.operations()) {
            List<Integer> on = operation.qubits();
            if (on.size() == 2) {
                machine.cnot(on.get(0), on.get(1));
            } else {
                machine.teleport(((Operation.Apply) operation).gate(), on.get(0));
            }
        }
        Register result = machine.builder.addBits("result", circuit.qubits());
        for (int i = 0; i < circuit.qubits(); i++) {
            Wire wire = machine.wires.get(i);
            Expr outcome = machine.measure("Z", wire.qubit);
            machine.builder.assign(Expr.bits(result.get(i)), outcome.xor(wire.x));
        }
        return machine.builder.build();
    }

    private int fresh() {
        return builder.addQubits("q" + names++, 1).get(0);
    }

    /** Measures a product of X and Z, and leaves the qubits in that eigenspace. */
    private Expr measure(String letters, int... qubits) {
        CircuitBuilder toZ = Circuit.builder(qubits.length);
        IntStream.range(0, qubits.length).filter(i -> letters.charAt(i) == 'X').forEach(toZ::h);
        IntStream.range(1, qubits.length).forEach(i -> toZ.cx(i, 0));
        Gate turn = toZ.build().toGate("turn");
        int bit = builder.addRegister("m" + names++, Register.Kind.SCRATCH, 1).get(0);
        builder.apply(turn, qubits).measure(qubits[0], bit).apply(turn.inverse(), qubits);
        return Expr.bits(bit);
    }

    /** Both measurements are made in the basis that the frame and the gate would turn the qubit from. */
    private void teleport(Gate gate, int index) {
        Wire wire = wires.get(index);
        int next = fresh();
        Consumer<CircuitBuilder> x = body -> body.x(wire.qubit);
        Consumer<CircuitBuilder> z = body -> body.z(wire.qubit);
        builder.ifThen(wire.x, x).ifThen(wire.z, z).apply(gate, wire.qubit);
        Expr sign = measure("XX", wire.qubit, next);
        Expr flip = measure("Z", wire.qubit);
        builder.apply(gate.inverse(), wire.qubit).ifThen(wire.z, z).ifThen(wire.x, x);
        wires.set(index, new Wire(next, flip, sign));
    }

    private void cnot(int first, int second) {
        Wire control = wires.get(first);
        Wire target = wires.get(second);
        int helper = fresh();
        Expr sign = measure("XX", helper, target.qubit);
        Expr flip = measure("ZZ", helper, control.qubit);
        sign = sign.xor(measure("X", helper));
        wires.set(
                first,
                new Wire(control.qubit, control.x, control.z.xor(target.z).xor(sign)));
        wires.set(second, new Wire(target.qubit, target.x.xor(control.x).xor(flip), target.z));
    }
}
