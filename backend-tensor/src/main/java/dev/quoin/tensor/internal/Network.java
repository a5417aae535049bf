package dev.quoin.tensor.internal;

import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.reduction.LightCone;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A number as a sum over binary indices of a product of small tables. Each wire starts at 0. A gate gives a wire a new index
 * only if it is not diagonal there, as in Boixo, Isakov, Smelyanskiy and Neven, arXiv:1712.05384.
 */
public final class Network {
    /** The index whose value is always 0. */
    private static final int ZERO = 0;

    private static final double ROUNDING = 1e-15;

    /** An index that equals another, or that other's opposite. */
    private record Alias(int index, int flip) {}

    private final Map<Integer, Integer> wires = new HashMap<>();
    private final Map<Integer, Alias> aliases = new HashMap<>();
    private final List<Tensor> tensors = new ArrayList<>();
    private int indices = 1;

    private Network() {}

    /** The amplitude with which unitary blocks leave exactly these qubits at 1. Only its tables' entries depend on them. */
    public static Network ofAmplitude(List<Block> blocks, int qubits, BitSet ones) {
        Network network = new Network();
        blocks.forEach(block -> network.apply(block.unitary().orElseThrow(), block.qubits()));
        for (int qubit = 0; qubit < qubits; qubit++) {
            network.equate(network.index(qubit), ZERO, ones.get(qubit) ? 1 : 0);
        }
        return network;
    }

    /** The expectation value of a cone's one term. Qubit q's row of the density matrix is wire 2q, and its column is 2q + 1. */
    public static Network ofExpectation(LightCone cone) {
        Network network = new Network();
        WeightedPauli observed = WeightedPauli.of(cone.observed().get(0));
        BitSet qubits = observed.pauli().support();
        for (Block block : cone.blocks()) {
            block.qubits().forEach(qubits::set);
            List<Integer> rows = block.qubits().stream().map(qubit -> 2 * qubit).toList();
            List<Integer> columns = rows.stream().map(wire -> wire + 1).toList();
            block.unitary()
                    .ifPresentOrElse(
                            unitary -> {
                                network.apply(unitary, rows);
                                network.apply(conjugate(unitary), columns);
                            },
                            () -> network.apply(
                                    superoperator(block),
                                    Stream.concat(rows.stream(), columns.stream())
                                            .toList()));
        }
        network.tensors.add(Tensor.scalar(observed.factor()));
        qubits.stream().forEach(qubit -> {
            if (observed.pauli().hasZ(qubit)) {
                network.apply(GateType.Z.gate().matrix(), List.of(2 * qubit));
            }
            network.equate(
                    network.index(2 * qubit),
                    network.index(2 * qubit + 1),
                    observed.pauli().hasX(qubit) ? 1 : 0);
        });
        return network;
    }

    private static Matrix conjugate(Matrix matrix) {
        return Matrix.generate(
                matrix.size(), (row, column) -> matrix.get(row, column).conjugate());
    }

    private static Matrix superoperator(Block block) {
        return block.stages().stream()
                .map(kraus -> kraus.stream()
                        .map(operator -> conjugate(operator).tensor(operator))
                        .reduce(Matrix::plus)
                        .orElseThrow())
                .reduce((earlier, later) -> later.times(earlier))
                .orElseThrow();
    }

    private int index(int wire) {
        return wires.getOrDefault(wire, ZERO);
    }

    private void apply(Matrix matrix, List<Integer> operands) {
        int changed = changedOperands(matrix);
        int count = operands.size();
        int[] moving =
                IntStream.range(0, count).filter(k -> (changed >> k & 1) == 1).toArray();
        int[] own = new int[count + moving.length];
        Arrays.setAll(own, k -> k < count ? index(operands.get(k)) : indices++);
        for (int k = 0; k < moving.length; k++) {
            wires.put(operands.get(moving[k]), own[count + k]);
        }
        tensors.add(Tensor.of(own, place -> {
            int column = place & (matrix.size() - 1);
            int row = column & ~changed;
            for (int k = 0; k < moving.length; k++) {
                row |= (place >> (count + k) & 1) << moving[k];
            }
            return matrix.get(row, column);
        }));
    }

    /** A bit for each operand in which the matrix is not diagonal. */
    private static int changedOperands(Matrix matrix) {
        double[] parts = matrix.toArray();
        int changed = 0;
        for (int i = 0; i < parts.length; i++) {
            if (Math.abs(parts[i]) > ROUNDING) {
                changed |= (i / 2 / matrix.size()) ^ (i / 2 % matrix.size());
            }
        }
        return changed;
    }

    /** Keeps only the terms in which two indices differ by {@code flip}. */
    private void equate(int first, int second, int flip) {
        Alias a = resolve(first);
        Alias b = resolve(second);
        int difference = a.flip ^ b.flip ^ flip;
        if (a.index != b.index) {
            aliases.put(Math.max(a.index, b.index), new Alias(Math.min(a.index, b.index), difference));
        } else if (difference != 0) {
            tensors.add(Tensor.scalar(Complex.ZERO));
        }
    }

    private Alias resolve(int index) {
        Alias found = new Alias(index, 0);
        for (Alias next = aliases.get(index); next != null; next = aliases.get(next.index)) {
            found = new Alias(next.index, found.flip ^ next.flip);
        }
        return found;
    }

    /** One more than the highest index. */
    int indices() {
        return indices;
    }

    /** The tables, over only those indices that are free. */
    List<Tensor> tensors() {
        return tensors.stream().map(this::overFreeIndices).toList();
    }

    private Tensor overFreeIndices(Tensor tensor) {
        List<Alias> resolved =
                Arrays.stream(tensor.indices).mapToObj(this::resolve).toList();
        List<Integer> free = resolved.stream()
                .map(Alias::index)
                .filter(index -> index != ZERO)
                .distinct()
                .toList();
        return Tensor.of(free.stream().mapToInt(Integer::intValue).toArray(), place -> {
            int original = 0;
            for (int k = 0; k < resolved.size(); k++) {
                Alias alias = resolved.get(k);
                int bit = alias.index == ZERO ? 0 : place >> free.indexOf(alias.index) & 1;
                original |= (bit ^ alias.flip) << k;
            }
            return tensor.get(original);
        });
    }
}
