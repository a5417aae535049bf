package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Counts;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Register;
import dev.quoin.compile.Target;
import java.util.Locale;

/** Sends a qubit with a Bell pair and two classical bits. The receiver undoes its preparation, and so must find 0. */
public final class Teleportation {
    private Teleportation() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            Gate state = GateType.U.gate(1.1, 0.4, 0);
            CircuitBuilder circuit = Circuit.builder(3);
            Register sent = circuit.addBits("sent", 2);
            Register wrong = circuit.addBits("wrong", 1);
            circuit.apply(state, 0).h(1).cx(1, 2).cx(0, 1).h(0);
            if (backend.target().supports(Target.Feature.CONDITIONS)) {
                circuit.measure(0, sent.get(0)).measure(1, sent.get(1));
                circuit.ifThen(Expr.bits(sent.get(1)), then -> then.x(2))
                        .ifThen(Expr.bits(sent.get(0)), then -> then.z(2));
            } else {
                // A control before a measurement does what a condition after it would.
                circuit.cx(1, 2).cz(0, 2).measure(0, sent.get(0)).measure(1, sent.get(1));
            }
            circuit.apply(state.inverse(), 2).measure(2, wrong.get(0));

            Counts counts =
                    backend.run(Request.of(circuit.build()).shots(2000).seed(1)).counts();
            counts.register("sent")
                    .asMap()
                    .forEach((bits, count) -> System.out.printf(Locale.ROOT, "sent %s: %.2f%n", bits, count / 2000.0));
            System.out.printf(
                    Locale.ROOT,
                    "arrived intact: %.2f%n",
                    counts.register("wrong").frequency("0"));
        }
    }
}
