package dev.quoin.compile.internal.translate;

import static java.lang.Math.PI;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.KakDecomposition;
import dev.quoin.synthesis.internal.decompose.TwoQubitCircuit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Makes any two-qubit unitary from a target's two-qubit gates, with as few as it can. They all go from qubit 0 to 1. */
public final class TwoQubitSynthesis {
    private static final int MAX_PIECES = 16;
    private static final Matrix SWAP = GateType.SWAP.gate().matrix();
    private static final Matrix CX = GateType.CX.gate().matrix();

    private final Target target;
    private final Map<Double, List<Gate>> pieces = new HashMap<>();
    private final Map<Gate, KakDecomposition> forms = new HashMap<>();
    private final Map<List<Operation>, Costs> costs = new HashMap<>();
    private @Nullable List<Operation> cx;

    /** A block's unitary, and the native gates that it takes alone and with a swap after it. */
    public record Costs(Matrix matrix, int plain, int swapped) {}

    /** A target that takes any gate is given CX. */
    public TwoQubitSynthesis(Target target) {
        this.target =
                target.gates().isEmpty() ? target.toBuilder().gate(GateType.CX).build() : target;
    }

    /** What a block on qubits 0 and 1 costs. */
    public Costs costs(List<Operation> local) {
        return costs.computeIfAbsent(local, key -> {
            Matrix matrix = TwoQubitBlock.matrix(local);
            return new Costs(matrix, count(matrix), count(SWAP.times(matrix)));
        });
    }

    /** The native gates in a SWAP of its own. */
    public int swapCost() {
        return has(GateType.SWAP) ? 1 : count(SWAP);
    }

    private boolean has(GateType type) {
        return target.gates().containsKey(type);
    }

    /** The fewest native gates that make a unitary. */
    public int count(Matrix unitary) {
        KakDecomposition kak = new KakDecomposition(unitary);
        int count = Math.min(Math.min(countByAxes(kak), countByCx(kak)), countByIswap(unitary, kak));
        if (count == Integer.MAX_VALUE) {
            throw new QuoinException("the circuit entangles qubits, and " + target.name()
                    + " has no two-qubit gate that can make a CX;" + " add one such as cx, cz or rzz");
        }
        return count;
    }

    private int countByAxes(KakDecomposition kak) {
        List<List<Gate>> parts = DoubleStream.of(kak.a(), kak.b(), Math.abs(kak.c()))
                .filter(weight -> weight != 0)
                .mapToObj(this::pieces)
                .toList();
        return parts.contains(List.<Gate>of())
                ? Integer.MAX_VALUE
                : parts.stream().mapToInt(List::size).sum();
    }

    private int countByCx(KakDecomposition kak) {
        return pieces(PI / 4).isEmpty()
                ? Integer.MAX_VALUE
                : kak.cxCount() * pieces(PI / 4).size();
    }

    /** An iSWAP is a CX and a swap, up to one-qubit gates. */
    private int countByIswap(Matrix unitary, KakDecomposition kak) {
        if (!has(GateType.ISWAP)) {
            return Integer.MAX_VALUE;
        }
        return new KakDecomposition(SWAP.times(unitary)).cxCount() == 1 ? 1 : kak.cxCount() <= 2 ? 2 : 3;
    }

    /** The unitary in native two-qubit gates and any one-qubit gates, exact in phase. */
    List<Operation> synthesize(Matrix unitary) {
        KakDecomposition kak = new KakDecomposition(unitary);
        int count = count(unitary);
        TwoQubitCircuit out = new TwoQubitCircuit();
        if (count == countByCx(kak) && (count < countByAxes(kak) || kak.a() == PI / 4)) {
            replay(TwoQubitCircuit.withCx(unitary), out, each -> replay(cx(), out, out::entangler));
        } else if (count == countByAxes(kak)) {
            addAxes(kak, out.before(kak));
            out.after(kak);
        } else {
            addIswaps(unitary, count, out);
        }
        return out.finish(unitary);
    }

    /** Adds the one-qubit gates, and hands each two-qubit gate to {@code entangler}. */
    private static void replay(List<Operation> operations, TwoQubitCircuit out, Consumer<Operation> entangler) {
        for (Operation operation : operations) {
            if (operation.qubits().size() == 1) {
                out.local(
                        operation.qubits().get(0),
                        ((Operation.Apply) operation).gate().matrix());
            } else if (operation.qubits().size() == 2) {
                entangler.accept(operation);
            }
        }
    }

    /** A CX from qubit 0 to 1. Undoing a gate's own definition keeps the one-qubit gates around it exact. */
    List<Operation> cx() {
        if (cx == null) {
            cx = makeCx();
        }
        return cx;
    }

    private List<Operation> makeCx() {
        int count = count(CX);
        TwoQubitCircuit out = new TwoQubitCircuit();
        List<Gate> gates = pieces(PI / 4);
        List<Operation> body = gates.size() == 1
                ? ((Gate.Standard) gates.get(0))
                        .definition()
                        .map(Circuit::operations)
                        .orElse(List.of())
                : List.of();
        int at = body.indexOf(GateType.CX.gate().on(0, 1));
        if (has(GateType.CX)) {
            out.entangler(GateType.CX.gate().on(0, 1));
        } else if (at >= 0
                && body.stream().filter(part -> part.qubits().size() == 2).count() == 1) {
            undo(body.subList(0, at), out);
            out.entangler(gates.get(0).on(0, 1));
            undo(body.subList(at + 1, body.size()), out);
        } else if (count == gates.size()) {
            KakDecomposition kak = new KakDecomposition(CX);
            addAxes(kak, out.before(kak));
            out.after(kak);
        } else {
            addIswaps(CX, count, out);
        }
        return out.finish(CX);
    }

    private static void undo(List<Operation> oneQubitGates, TwoQubitCircuit out) {
        replay(Circuit.builder(2).addAll(oneQubitGates).build().inverse().operations(), out, out::entangler);
    }

    private void addAxes(KakDecomposition kak, TwoQubitCircuit out) {
        double[] weights = {kak.a(), kak.b(), kak.c()};
        List<GateType> basisChanges = List.of(GateType.ID, GateType.SDG, GateType.H);
        for (int axis = 0; axis < 3 && weights[axis] != 0; axis++) {
            Matrix sign = (weights[axis] < 0 ? GateType.Z : GateType.ID).gate().matrix();
            out.both(basisChanges.get(axis).gate()).local(0, sign);
            pieces(Math.abs(weights[axis])).forEach(gate -> addBare(gate, out));
            out.local(0, sign).both(basisChanges.get(axis).gate().inverse());
        }
    }

    /** Adds a gate with its own one-qubit parts undone, which leaves its canonical interaction. */
    private void addBare(Gate gate, TwoQubitCircuit out) {
        KakDecomposition form = form(gate);
        out.local(0, form.before(0).adjoint())
                .local(1, form.before(1).adjoint())
                .entangler(gate.on(0, 1))
                .local(0, form.after(0).adjoint())
                .local(1, form.after(1).adjoint());
    }

    private KakDecomposition form(Gate gate) {
        return forms.computeIfAbsent(gate, key -> new KakDecomposition(gate.matrix()));
    }

    /** Makes the unitary, with {@code count} swaps after it, from CX gates; a swap after each of those cancels them. */
    private void addIswaps(Matrix unitary, int count, TwoQubitCircuit out) {
        Matrix wanted = count % 2 == 0 ? unitary : SWAP.times(unitary);
        KakDecomposition kak = new KakDecomposition(wanted);
        int flipped = 0;
        for (Operation operation : new TwoQubitCircuit()
                .before(kak)
                .interaction(kak, count)
                .after(kak)
                .finish(wanted)) {
            if (operation.qubits().size() == 1) {
                out.local(
                        operation.qubits().get(0) ^ flipped,
                        ((Operation.Apply) operation).gate().matrix());
            } else if (operation.qubits().size() == 2) {
                KakDecomposition step = new KakDecomposition(flipped == 0 ? SWAP.times(CX) : CX.times(SWAP));
                addBare(GateType.ISWAP.gate(), out.before(step));
                out.after(step);
                flipped ^= 1;
            }
        }
    }

    /** The fewest equal native gates that together make exp(i·weight·XX) up to one-qubit gates, or none. */
    private List<Gate> pieces(double weight) {
        return pieces.computeIfAbsent(weight, key -> {
            for (int count = 1; count <= MAX_PIECES; count++) {
                for (GateType type : target.gates().keySet()) {
                    Optional<Gate> gate = type.qubits() == 2 ? withWeight(type, weight / count) : Optional.empty();
                    if (gate.isPresent()) {
                        return Collections.nCopies(count, gate.get());
                    }
                }
            }
            return List.of();
        });
    }

    private Optional<Gate> withWeight(GateType type, double weight) {
        if (type.angles() == 0) {
            return Optional.<Gate>of(type.gate())
                    .filter(gate -> form(gate).b() == 0 && Math.abs(form(gate).a() - weight) < Angles.ROUNDING);
        }
        boolean controlled = type == GateType.CU
                || !type.gate(new double[type.angles()]).controls().isEmpty();
        double angle = weight * (controlled ? 4 : 2);
        double[] angles = new double[type.angles()];
        for (double candidate :
                controlled ? new double[] {angle, -angle} : new double[] {angle, -angle, PI - angle, angle - PI}) {
            angles[type == GateType.MS ? 2 : 0] = candidate;
            Gate gate = NativeGates.fit(target, type, angles);
            if (gate != null) {
                return Optional.of(gate);
            }
        }
        return Optional.empty();
    }
}
