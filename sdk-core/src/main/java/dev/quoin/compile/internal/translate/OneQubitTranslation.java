package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.internal.Axis;
import dev.quoin.circuit.internal.Blocks;
import dev.quoin.compile.AngleRange;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.AngleFitting;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.Natives;
import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Ending;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.Decomposer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes every one-qubit gate native. A spin about Z is carried through the gates that it commutes with. */
public final class OneQubitTranslation {
    private static final Matrix IDENTITY = Matrix.identity(1);

    private record Key(List<Gate> run, boolean leaveSpin) {}

    private record Made(List<Gate> gates, double spin, double phase) {}

    private final Target target;
    private final boolean merge;
    private final Rotations rotations;
    private final Map<Key, Made> made = new HashMap<>();
    private final Map<Integer, List<Gate>> pending = new TreeMap<>();
    private List<Operation> out = new ArrayList<>();

    /** Without {@code merge}, gates that are native already stay as they are. */
    public OneQubitTranslation(Target target, boolean merge) {
        this.target = target.gates().isEmpty()
                ? target.toBuilder().gate(GateType.U3).gate(GateType.RZ).build()
                : target;
        this.merge = merge;
        this.rotations = new Rotations(this.target);
    }

    public List<Operation> translate(List<Operation> block) {
        out = new ArrayList<>();
        Ending ending = Ending.withinBarriers(block);
        ending.body().forEach(this::add);
        List.copyOf(pending.keySet()).forEach(qubit -> flush(qubit, false));
        out.addAll(ending.tail());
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
                && !rotations.hasSpinGate()
                && rotations.spinsAboutZ()
                && Natives.takesAnyAngle(target, GateType.MS, 0)
                && Natives.takesAnyAngle(target, GateType.MS, 1)) {
            addAimed(gate, qubits);
        } else {
            for (int i = 0; i < qubits.size(); i++) {
                flush(qubits.get(i), merge && rotations.spinsAboutZ() && Axis.of(operation, i) == Axis.Z);
            }
            out.add(operation);
        }
    }

    /** A Mølmer–Sørensen gate takes the spins before it into its two directions. */
    private void addAimed(Gate gate, List<Integer> qubits) {
        List<Expr> angles = new ArrayList<>(gate.expressions());
        for (int i = 0; i < 2; i++) {
            double direction = angles.get(i).value() - flush(qubits.get(i), true);
            AngleRange range = requireNonNull(target.gates().get(GateType.MS)).get(i);
            angles.set(i, Expr.of(AngleFitting.fit(range, direction).orElseThrow()));
        }
        out.add(new Operation.Apply(new Gate.Standard(GateType.MS, angles), qubits));
    }

    /** A gate with a symbolic angle, one step nearer to spins and constant gates. */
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
            case RZ -> parts.addAll(rotations.symbolicSpin(a.get(0), 0));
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

    /** Emits a qubit's pending gates, and returns the spin that was left pending. */
    private double flush(int qubit, boolean leaveSpin) {
        List<Gate> run = pending.remove(qubit);
        if (run == null) {
            return 0;
        }
        Made result = made.computeIfAbsent(new Key(run, leaveSpin), this::make);
        out.addAll(Blocks.place(result.gates, qubit, result.phase));
        if (result.spin != 0) {
            pending.put(qubit, new ArrayList<>(List.of(GateType.RZ.gate(result.spin))));
        }
        return result.spin;
    }

    private Made make(Key key) {
        Matrix wanted = Blocks.product(key.run);
        Rotations.Result result = rotations.synthesize(wanted, key.leaveSpin);
        if (key.run.size() <= result.gates().size()
                && key.run.stream().allMatch(gate -> Legality.accepts(target, gate))) {
            return new Made(key.run, 0, 0);
        }
        Matrix spin =
                result.spin() == 0 ? IDENTITY : GateType.RZ.gate(result.spin()).matrix();
        return new Made(
                result.gates(), result.spin(), Angles.phaseBetween(wanted, spin.times(Blocks.product(result.gates()))));
    }
}
