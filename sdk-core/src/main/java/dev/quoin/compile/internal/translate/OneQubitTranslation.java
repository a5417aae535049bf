package dev.quoin.compile.internal.translate;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Axis;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.AngleFitting;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes every one-qubit gate native. A Z rotation is carried through the gates that it commutes with. */
public final class OneQubitTranslation {
    private static final Matrix IDENTITY = Matrix.identity(1);

    private record Key(List<Gate> run, boolean deferZ) {}

    private record Translated(List<Gate> gates, double deferredZ, double phase) {}

    private final Target target;
    private final boolean merge;
    private final OneQubitSynthesis synthesis;
    private final Map<Key, Translated> made = new HashMap<>();
    private final Map<Integer, List<Gate>> pending = new TreeMap<>();
    private List<Operation> out = new ArrayList<>();

    /** At level 0, gates that are native already stay as they are. */
    public OneQubitTranslation(Target target, int optimization) {
        this.target = target.gates().isEmpty()
                ? target.toBuilder().gate(GateType.U3).gate(GateType.RZ).build()
                : target;
        merge = optimization > 0;
        this.synthesis = new OneQubitSynthesis(this.target);
    }

    /** Rewrites a list of operations, but not their bodies. */
    public List<Operation> translate(List<Operation> block) {
        out = new ArrayList<>();
        TerminalMeasurements terminal = TerminalMeasurements.withinBarriers(block);
        terminal.body().forEach(this::add);
        List.copyOf(pending.keySet()).forEach(qubit -> flush(qubit, false));
        out.addAll(terminal.measurements());
        return out;
    }

    private void add(Operation operation) {
        List<Integer> qubits = operation.qubits();
        Gate gate = operation instanceof Operation.Apply apply ? apply.gate() : null;
        if (gate != null && qubits.size() == 1 && gate.isConstant() && (merge || !Legality.accepts(target, gate))) {
            pending.computeIfAbsent(qubits.get(0), qubit -> new ArrayList<>()).add(gate);
        } else if (gate != null && qubits.size() == 1 && !Legality.accepts(target, gate)) {
            expand(gate, qubits.get(0)).forEach(this::add);
        } else if (gate != null
                && gate.is(GateType.MS)
                && gate.isConstant()
                && !synthesis.hasFreeRotationGate()
                && synthesis.isZAxisFree()
                && NativeGates.takesAnyAngle(target, GateType.MS, 0)
                && NativeGates.takesAnyAngle(target, GateType.MS, 1)) {
            addMolmerSorensen(gate, qubits);
        } else {
            for (int i = 0; i < qubits.size(); i++) {
                flush(qubits.get(i), merge && synthesis.isZAxisFree() && Axis.of(operation, i) == Axis.Z);
            }
            out.add(operation);
        }
    }

    /** A Mølmer–Sørensen gate takes the Z rotations before it into its two phases. */
    private void addMolmerSorensen(Gate gate, List<Integer> qubits) {
        List<Expr> angles = new ArrayList<>(gate.expressions());
        for (int i = 0; i < 2; i++) {
            double direction = angles.get(i).value() - flush(qubits.get(i), true);
            AngleRange range = requireNonNull(target.gates().get(GateType.MS)).get(i);
            angles.set(i, Expr.of(AngleFitting.fit(range, direction).orElseThrow()));
        }
        out.add(new Operation.Apply(new Gate.Standard(GateType.MS, angles), qubits));
    }

    /** A gate with a symbolic angle, one step nearer to Z rotations and constant gates. */
    private List<Operation> expand(Gate gate, int qubit) {
        if (!(gate instanceof Gate.Standard standard)) {
            return Decomposer.decompose(Circuit.builder(qubit + 1)
                    .apply(gate, qubit)
                    .build()
                    .inline()
                    .operations());
        }
        List<Expr> a = standard.angles();
        CircuitBuilder parts = Circuit.builder(1);
        switch (standard.type()) {
            case RZ -> parts.addAll(synthesis.symbolicRz(a.get(0), 0));
            case RX -> parts.h(0).rz(a.get(0), 0).h(0);
            case RY -> parts.sx(0).rz(a.get(0), 0).apply(GateType.SXDG.gate(), 0);
            case BUILTIN_U ->
                parts.apply(new Gate.Standard(GateType.U3, a), 0)
                        .globalPhase(a.get(0).plus(a.get(1)).plus(a.get(2)).dividedBy(2));
            default -> parts.append(standard.definition().orElseThrow());
        }
        return parts.build().operations().stream()
                .map(part -> part.mapQubits(only -> qubit))
                .toList();
    }

    /** Emits a qubit's pending gates, and returns the angle of the Z rotation that was left pending. */
    private double flush(int qubit, boolean deferZ) {
        List<Gate> run = pending.remove(qubit);
        if (run == null) {
            return 0;
        }
        Translated result = made.computeIfAbsent(new Key(run, deferZ), this::make);
        out.addAll(Traversal.place(result.gates, qubit, result.phase));
        if (result.deferredZ != 0) {
            pending.put(qubit, new ArrayList<>(List.of(GateType.RZ.gate(result.deferredZ))));
        }
        return result.deferredZ;
    }

    private Translated make(Key key) {
        Matrix wanted = Traversal.product(key.run);
        OneQubitSynthesis.Result result = synthesis.synthesize(wanted, key.deferZ);
        if (key.run.size() <= result.gates().size()
                && key.run.stream().allMatch(gate -> Legality.accepts(target, gate))) {
            return new Translated(key.run, 0, 0);
        }
        Matrix deferred = result.deferredZ() == 0
                ? IDENTITY
                : GateType.RZ.gate(result.deferredZ()).matrix();
        return new Translated(
                result.gates(),
                result.deferredZ(),
                Angles.phaseBetween(wanted, deferred.times(Traversal.product(result.gates()))));
    }
}
