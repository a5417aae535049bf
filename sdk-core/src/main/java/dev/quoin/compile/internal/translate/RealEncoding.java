package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps each amplitude's real and imaginary parts on the 0 and the 1 of one more qubit, where i becomes a rotation about Y. */
public final class RealEncoding {
    private final int extra;
    private final List<Operation> out = new ArrayList<>();

    private RealEncoding(int extra) {
        this.extra = extra;
    }

    /** The real circuit, with its implied measurements written out. */
    public static Circuit run(Circuit given) {
        Circuit circuit = given.inline();
        CircuitBuilder builder = circuit.measured().toBuilder();
        int extra = addQubits(builder, circuit, "imaginary", 1).get(0);
        Circuit wider = builder.build();
        return Traversal.rewrite(wider, block -> {
            RealEncoding pass = new RealEncoding(extra);
            block.forEach(pass::add);
            return pass.out;
        });
    }

    static Register addQubits(CircuitBuilder builder, Circuit circuit, String name, int size) {
        boolean taken = Stream.concat(circuit.quantumRegisters().stream(), circuit.classicalRegisters().stream())
                .anyMatch(register -> register.name().equals(name));
        if (circuit.isPhysical()) {
            throw new QuoinException(
                    "this needs one more qubit, and the circuit's are a device's own; declare them as a register");
        }
        return taken ? addQubits(builder, circuit, name + "_", size) : builder.addQubits(name, size);
    }

    static boolean isReal(Operation operation) {
        return operation instanceof Operation.Noise noise
                ? noise.channel().kraus().stream().allMatch(RealEncoding::isReal)
                : !(operation instanceof Operation.Apply apply)
                        || apply.gate().base().is(GateType.RY)
                        || (apply.gate().isConstant()
                                && isReal(apply.gate().base().matrix()));
    }

    private static boolean isReal(Matrix matrix) {
        double[] parts = matrix.toArray();
        return IntStream.range(0, parts.length / 2).allMatch(i -> Math.abs(parts[2 * i + 1]) < Angles.ROUNDING);
    }

    private void add(Operation operation) {
        List<Integer> qubits = operation.qubits();
        if (isReal(operation)) {
            out.add(operation);
        } else if (operation instanceof Operation.Noise noise) {
            out.add(new Operation.Noise(
                    new Channel(
                            noise.name(),
                            noise.channel().kraus().stream()
                                    .map(RealEncoding::embed)
                                    .toList()),
                    withExtra(qubits)));
        } else if (operation instanceof Operation.Apply apply && !qubits.isEmpty()) {
            addGate(apply.gate(), qubits);
        }
    }

    private void addGate(Gate gate, List<Integer> qubits) {
        Gate base = gate.base();
        boolean phaseGate = base.is(GateType.S) || base.is(GateType.SDG);
        List<Boolean> ones =
                Stream.concat(gate.controls().stream(), Stream.of(true)).toList();
        if (phaseGate) {
            for (GateType factor :
                    base.is(GateType.S) ? List.of(GateType.Z, GateType.X) : List.of(GateType.X, GateType.Z)) {
                out.add(new Operation.Apply(factor.gate().controlled(ones), withExtra(qubits)));
            }
        } else if (base.is(GateType.P) || base.is(GateType.GPHASE)) {
            Gate rotation = GateType.RY.gate(base.expressions().get(0).times(2));
            out.add(new Operation.Apply(
                    rotation.controlled(base.qubits() == 0 ? gate.controls() : ones), withExtra(qubits)));
        } else if (gate.is(GateType.BUILTIN_U)) {
            List<Expr> angles = gate.expressions();
            List.of(GateType.P.gate(angles.get(2)), GateType.RY.gate(angles.get(0)), GateType.P.gate(angles.get(1)))
                    .forEach(part -> add(part.on(qubits.get(0))));
        } else if (gate instanceof Gate.Standard standard) {
            standard.definition().orElseThrow().operations().forEach(part -> add(part.mapQubits(qubits::get)));
        } else {
            Decomposer.decompose(List.of(new Operation.Apply(gate, qubits))).forEach(this::add);
        }
    }

    private List<Integer> withExtra(List<Integer> qubits) {
        return Stream.concat(qubits.stream(), Stream.of(extra)).toList();
    }

    private static Matrix embed(Matrix matrix) {
        int n = matrix.size();
        return Matrix.generate(2 * n, (row, column) -> {
            Complex entry = matrix.get(row % n, column % n);
            return new Complex(row / n == column / n ? entry.re() : (row / n - column / n) * entry.im(), 0);
        });
    }
}
