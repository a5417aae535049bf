package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.pauli.PauliChannel;
import dev.quoin.internal.math.Dense;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds gates of some kind however they are written. One that is not of the kind waits, and takes in its neighbours
 * until their product is: T·T is a Clifford gate, and CX·Rz·CX between Hadamards is a matchgate.
 */
public final class GateGrouping {
    private static final int MAX_GATES = 256;

    /** Gates multiplied so far. {@code first} is the one that had to wait. */
    private record Group(Operation first, List<Integer> qubits, Matrix product, int gates) {}

    private final int maxQubits;
    private final BiPredicate<Gate, List<Integer>> accepts;
    private final Function<Operation, RuntimeException> refusal;

    /** Groups span at most {@code maxQubits}. {@code refusal} makes the error for a gate that joins no accepted one. */
    public GateGrouping(
            int maxQubits, BiPredicate<Gate, List<Integer>> accepts, Function<Operation, RuntimeException> refusal) {
        this.maxQubits = maxQubits;
        this.accepts = accepts;
        this.refusal = refusal;
    }

    /** The same operations, but for idle ones and global phases, with every gate accepted. */
    public List<Operation> apply(List<Operation> operations) {
        List<Operation> out = new ArrayList<>(operations.size());
        List<Group> waiting = new ArrayList<>();
        for (Operation operation : operations) {
            if (TerminalMeasurements.isIdle(operation)
                    || (operation instanceof Operation.Apply
                            && operation.qubits().isEmpty())) {
                continue;
            }
            List<Group> touched = waiting.isEmpty()
                    ? List.of()
                    : waiting.stream()
                            .filter(group -> !Collections.disjoint(group.qubits, operation.qubits()))
                            .toList();
            Operation first = touched.isEmpty() ? operation : touched.get(0).first;
            if (!(operation instanceof Operation.Apply apply)) {
                if (!touched.isEmpty()) {
                    throw refusal.apply(earliest(waiting, first));
                }
                out.add(operation.mapBodies(this::apply));
            } else if (!apply.gate().isConstant()) {
                throw refusal.apply(earliest(waiting, first));
            } else if (touched.isEmpty() && accepts.test(apply.gate(), apply.qubits())) {
                out.add(apply);
            } else {
                Group joined = join(touched, apply, first).orElseThrow(() -> refusal.apply(earliest(waiting, first)));
                int place = touched.isEmpty() ? waiting.size() : waiting.indexOf(touched.get(0));
                waiting.removeAll(touched);
                Gate gate = Gate.of(first.name(), joined.product);
                if (!touched.isEmpty() && accepts.test(gate, joined.qubits)) {
                    out.add(new Operation.Apply(gate, joined.qubits));
                } else {
                    waiting.add(place, joined);
                }
            }
        }
        if (!waiting.isEmpty()) {
            throw refusal.apply(waiting.get(0).first);
        }
        return out;
    }

    /** Refuses, by name, the first noise that is no mixture of Paulis. */
    public static void requirePauliNoise(Circuit circuit) {
        IdentityHashMap<Channel, Boolean> known = new IdentityHashMap<>();
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Noise noise
                    && !known.computeIfAbsent(
                            noise.channel(), channel -> PauliChannel.of(channel).isPresent())) {
                throw new UnsupportedRequestException(
                        "the noise '" + noise.name() + "' on qubits " + noise.qubits() + " is not Pauli noise");
            }
        });
    }

    private static Operation earliest(List<Group> waiting, Operation otherwise) {
        return waiting.isEmpty() ? otherwise : waiting.get(0).first;
    }

    private Optional<Group> join(List<Group> groups, Operation.Apply gate, Operation first) {
        List<Integer> qubits = Stream.concat(
                        groups.stream().flatMap(group -> group.qubits.stream()), gate.qubits().stream())
                .distinct()
                .sorted()
                .toList();
        int gates = 1 + groups.stream().mapToInt(Group::gates).sum();
        if (qubits.size() > maxQubits || gates > MAX_GATES) {
            return Optional.empty();
        }
        double[] product = Dense.identity(1 << qubits.size());
        BiConsumer<Matrix, List<Integer>> multiply = (matrix, operands) -> Dense.apply(
                product,
                matrix.toArray(),
                operands.stream()
                        .mapToInt(qubit -> qubits.size() + qubits.indexOf(qubit))
                        .toArray(),
                0,
                0);
        groups.forEach(group -> multiply.accept(group.product, group.qubits));
        multiply.accept(gate.gate().matrix(), gate.qubits());
        return Optional.of(new Group(first, qubits, Matrix.of(product), gates));
    }
}
