package dev.quoin.examples;

import dev.quoin.algorithms.Arithmetic;
import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Backends;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * A third party's backend in one file: it runs circuits of X gates with any controls, on plain bits. A line in {@code
 * META-INF/services/dev.quoin.backend.BackendProvider} makes it known, and {@code auto} then picks it where it is cheapest.
 */
public final class OwnBackend implements BackendProvider {
    /** Takes a backend's id, and adds two numbers on 66 qubits. */
    public static void main(String[] args) {
        CircuitBuilder circuit = Circuit.builder(66);
        BitSet.valueOf(new long[] {(2_000_000_000L << 32) | 1_234_567_890L}).stream()
                .forEach(circuit::x);
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            Result result = backend.run(circuit.append(Arithmetic.adder(32)).build(), 1);
            System.out.println(result.backend() + " says "
                    + Long.parseLong(result.counts().mostFrequent().substring(1, 34), 2));
        }
    }

    @Override
    public String name() {
        return "reversible";
    }

    @Override
    public String description() {
        return "classical reversible circuits of any width";
    }

    @Override
    public Backend open(String id) {
        return new Bits();
    }

    @Override
    public Optional<Simulator> simulator() {
        return Optional.of(new Bits());
    }

    private static final class Bits extends Simulator {
        Bits() {
            super("reversible");
        }

        @Override
        protected Plan plan(Request request) {
            boolean reversible = request.circuit().operations().stream()
                    .allMatch(operation -> operation instanceof Operation.Measure
                            || (operation instanceof Operation.Apply apply
                                    && apply.gate().base().is(GateType.X)));
            if (!reversible
                    || !request.observables().isEmpty()
                    || Arrays.stream(Request.Output.values()).anyMatch(request::wants)) {
                throw new UnsupportedRequestException("it gives only counts, of controlled X gates");
            }
            return new Run(request);
        }
    }

    private record Run(Request request) implements Simulator.Plan {
        @Override
        public double cost() {
            return 50.0 * request.circuit().size();
        }

        @Override
        public Result.Builder execute(DoubleConsumer progress) {
            BitSet qubits = new BitSet();
            BitSet bits = new BitSet();
            for (Operation operation : request.circuit().operations()) {
                if (operation instanceof Operation.Measure measure) {
                    bits.set(measure.bit(), qubits.get(measure.qubit()));
                } else if (operation instanceof Operation.Apply gate) {
                    List<Boolean> controls = gate.gate().controls();
                    if (gate.qubits().stream()
                            .limit(controls.size())
                            .map(qubits::get)
                            .toList()
                            .equals(controls)) {
                        qubits.flip(gate.qubits().get(controls.size()));
                    }
                }
            }
            Result.Builder result =
                    Result.builder("reversible", request.circuit().classicalRegisters());
            return result.counts(Map.of(result.key(bits), request.shots()));
        }
    }
}
