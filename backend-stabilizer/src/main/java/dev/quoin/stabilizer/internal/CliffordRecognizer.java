package dev.quoin.stabilizer.internal;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.GateGrouping;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.pauli.Paulis;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Recognises Clifford gates, and spells them in the few gates of {@link Bytecode}. */
public final class CliffordRecognizer {
    private static final int MAX_GROUP = 4;
    private static final int MAX_MATRIX = 7;
    private static final double TOLERANCE = 1e-12;

    /** A gate on operands {@code a} and {@code b}, which are the same if it has only one. */
    public record Step(int op, int a, int b) {}

    private final Map<Gate, Optional<List<Step>>> words = new ConcurrentHashMap<>();

    public CliffordRecognizer() {
        Map.of(
                        GateType.H,
                        Bytecode.H,
                        GateType.S,
                        Bytecode.S,
                        GateType.SDG,
                        Bytecode.SDG,
                        GateType.X,
                        Bytecode.X,
                        GateType.Z,
                        Bytecode.Z,
                        GateType.CX,
                        Bytecode.CX,
                        GateType.CZ,
                        Bytecode.CZ)
                .forEach((type, op) ->
                        words.put(type.gate(), Optional.of(List.of(new Step(op, 0, type.qubits() - 1)))));
    }

    /** An inlined circuit with only Clifford gates in it, or a refusal that names the first that is not one. */
    public Circuit recognise(Circuit circuit) {
        List<Operation> grouped = new GateGrouping(
                        MAX_GROUP,
                        (gate, qubits) -> words.computeIfAbsent(gate, CliffordRecognizer::find)
                                .isPresent(),
                        gate -> new UnsupportedRequestException("'" + ((Operation.Apply) gate).gate() + "' on qubits "
                                + gate.qubits() + " is not a Clifford gate"))
                .apply(circuit.operations());
        GateGrouping.requirePauliNoise(circuit);
        return circuit.withOperations(grouped);
    }

    public List<Step> word(Gate gate) {
        return words.computeIfAbsent(gate, CliffordRecognizer::find).orElseThrow();
    }

    public void emit(Operation.Apply gate, Bytecode.Writer code) {
        for (Step step : word(gate.gate())) {
            code.add(step.op, gate.qubits().get(step.a), gate.qubits().get(step.b), 0);
        }
    }

    private static Optional<List<Step>> find(Gate gate) {
        int n = gate.qubits();
        if (n > MAX_MATRIX) {
            return Optional.empty();
        }
        Matrix unitary = gate.matrix();
        Matrix inverse = unitary.adjoint();
        List<PauliString> images = new ArrayList<>();
        for (int generator = 0; generator < 2 * n; generator++) {
            Optional<PauliString> image =
                    asProduct(unitary.times(Paulis.matrix(1 << generator, n).times(inverse)));
            if (image.isEmpty()) {
                return Optional.empty();
            }
            images.add(image.get());
        }
        return Optional.of(decompose(images));
    }

    /** The first column shows where a product has X parts, and the signs of some others where it has Z parts. */
    private static Optional<PauliString> asProduct(Matrix matrix) {
        int n = matrix.qubits();
        int x = IntStream.range(0, matrix.size())
                .filter(row -> matrix.get(row, 0).absSquared() > 0.5)
                .findFirst()
                .orElse(0);
        PauliString product = new PauliString(n);
        for (int k = 0; k < n; k++) {
            product.x[k] = ((x >> k) & 1) != 0;
            product.z[k] =
                    matrix.get(x ^ (1 << k), 1 << k).plus(matrix.get(x, 0)).absSquared() < 1;
        }
        Matrix positive =
                Paulis.matrix(product.code(IntStream.range(0, n).boxed().toList()), n);
        product.negative = !matrix.isCloseTo(positive, TOLERANCE);
        return !product.negative || matrix.isCloseTo(positive.times(new Complex(-1, 0)), TOLERANCE)
                ? Optional.of(product)
                : Optional.empty();
    }

    /** The gate that takes X and Z of each qubit in turn to these products. They are reduced to the identity, and that is undone. */
    public static List<Step> decompose(List<PauliString> images) {
        Deque<Step> word = new ArrayDeque<>();
        Bytecode.Gates apply = (op, a, b) -> {
            images.forEach(image -> image.conjugate(op, a, b));
            word.push(new Step(Bytecode.inverse(op), a, b));
        };
        int n = images.size() / 2;
        for (int i = 0; i < n; i++) {
            PauliString fromX = images.get(2 * i);
            PauliString fromZ = images.get(2 * i + 1);
            for (int j = i; j < n; j++) {
                apply.when(fromX.z[j], fromX.x[j] ? Bytecode.S : Bytecode.H, j, j);
                apply.when(j > i && fromX.x[j] && !fromX.x[i], Bytecode.CX, j, i);
                apply.when(j > i && fromX.x[j], Bytecode.CX, i, j);
            }
            for (int op : fromZ.x[i] ? List.of(Bytecode.H, Bytecode.S, Bytecode.H) : List.<Integer>of()) {
                apply.add(op, i, i);
            }
            for (int j = i + 1; j < n; j++) {
                apply.when(fromZ.x[j] && fromZ.z[j], Bytecode.S, j, j);
                apply.when(fromZ.x[j], Bytecode.H, j, j);
                apply.when(fromZ.z[j], Bytecode.CX, j, i);
            }
            apply.when(fromX.negative, Bytecode.Z, i, i);
            apply.when(fromZ.negative, Bytecode.X, i, i);
        }
        return List.copyOf(word);
    }
}
