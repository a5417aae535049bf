package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** Brings a circuit to Shi's basis. Two more qubits are set to 1 at the start, and stand in for missing controls. */
public final class ToffoliHadamard {
    private final Register ones;
    private final List<Operation> out = new ArrayList<>();

    private ToffoliHadamard(Register ones) {
        this.ones = ones;
    }

    /** Whether a target has just Toffoli and Hadamard, and perhaps X. */
    public static boolean isBasisOf(Target target) {
        Set<GateType> gates = target.gates().keySet();
        return gates.containsAll(Set.of(GateType.CCX, GateType.H))
                && Set.of(GateType.CCX, GateType.H, GateType.X).containsAll(gates);
    }

    /** The circuit in that basis, or a refusal if it has a gate that does not land there exactly. */
    public static Circuit run(Circuit given) {
        Circuit inlined = given.inline();
        AtomicBoolean complex = new AtomicBoolean();
        inlined.forEach(operation -> complex.compareAndSet(false, !RealEncoding.isReal(operation)));
        Circuit real = complex.get() ? RealEncoding.run(inlined) : inlined.measured();
        CircuitBuilder builder = real.withOperations(List.of()).toBuilder();
        Register ones = RealEncoding.addQubits(builder, real, "ones", 2);
        return builder.x(ones.get(0))
                .x(ones.get(1))
                .addAll(Traversal.rewrite(real.operations(), block -> {
                    ToffoliHadamard pass = new ToffoliHadamard(ones);
                    block.forEach(pass::add);
                    return pass.out;
                }))
                .build();
    }

    private void add(Operation operation) {
        if (!(operation instanceof Operation.Apply apply)
                || apply.gate().is(GateType.H)
                || apply.qubits().isEmpty()) {
            out.add(operation);
            return;
        }
        Gate base = apply.gate().base();
        List<Boolean> values = apply.gate().controls();
        List<Integer> qubits = apply.qubits();
        int last = qubits.get(qubits.size() - 1);
        if (base.is(GateType.SWAP) && values.size() < 2 && !values.contains(false)) {
            (values.isEmpty() ? GateType.SWAP : GateType.CSWAP)
                    .gate()
                    .definition()
                    .orElseThrow()
                    .operations()
                    .forEach(part -> add(part.mapQubits(qubits::get)));
        } else if ((base.is(GateType.X) || base.is(GateType.Z)) && values.size() <= 2) {
            List<Operation> around = new ArrayList<>(
                    base.is(GateType.Z) ? List.of(GateType.H.gate().on(last)) : List.of());
            IntStream.range(0, values.size())
                    .filter(i -> !values.get(i))
                    .forEach(i -> around.add(GateType.X.gate().on(qubits.get(i))));
            around.forEach(this::add);
            out.add(GateType.CCX
                    .gate()
                    .on(
                            values.size() > 0 ? qubits.get(0) : ones.get(0),
                            values.size() > 1 ? qubits.get(1) : ones.get(1),
                            last));
            around.forEach(this::add);
        } else if (!base.is(GateType.ID)) {
            throw new QuoinException(
                    "only ccx, cx, h, s, controlled s, swaps and the Paulis x and z land exactly in {ccx, h}, and the circuit needs '"
                            + apply.gate() + "'; write it in those gates, or choose clifford+t");
        }
    }
}
