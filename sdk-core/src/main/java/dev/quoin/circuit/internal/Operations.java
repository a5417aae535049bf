package dev.quoin.circuit.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** The traversals that {@link Operation} and {@link Circuit} are built on. */
public final class Operations {
    private Operations() {}

    /** A copy of an operation's qubits, once they have been checked. */
    public static List<Integer> operands(String name, int wanted, List<Integer> qubits) {
        List<Integer> copy = List.copyOf(qubits);
        if (copy.size() != wanted) {
            throw new IllegalArgumentException(
                    "'" + name + "' acts on " + wanted + " qubit(s), but was given " + copy.size());
        }
        if (wanted == 2
                ? copy.get(0).equals(copy.get(1))
                : wanted > 2 && Set.copyOf(copy).size() < wanted) {
            throw new IllegalArgumentException("'" + name + "' needs different qubits, but was given " + copy);
        }
        return copy;
    }

    /** Visits each operation, and then those in its bodies. */
    public static void walk(List<Operation> operations, Consumer<Operation> visitor) {
        for (Operation operation : operations) {
            visitor.accept(operation);
            for (List<Operation> body : operation.bodies()) {
                walk(body, visitor);
            }
        }
    }

    /** The qubits that any of its bodies acts on, in order. */
    public static List<Integer> qubitsOfBodies(Operation operation) {
        Set<Integer> qubits = new TreeSet<>();
        operation.bodies().forEach(body -> body.forEach(inner -> qubits.addAll(inner.qubits())));
        return List.copyOf(qubits);
    }

    /** The expressions of the operation itself, without those of its bodies. */
    public static List<Expr> expressions(Operation operation) {
        if (operation instanceof Operation.Apply apply) {
            return apply.gate().expressions();
        } else if (operation instanceof Operation.Assign assign) {
            return List.of(assign.value());
        } else if (operation instanceof Operation.If branch) {
            return List.of(branch.condition());
        } else if (operation instanceof Operation.ReadoutError error) {
            return List.of(Expr.bits(error.bit()));
        }
        return operation instanceof Operation.While loop ? List.of(loop.condition()) : List.of();
    }

    /** The bits that it or its bodies may read. */
    public static Set<Integer> bitsRead(Operation operation) {
        if (operation instanceof Operation.Apply apply && apply.gate().isConstant()) {
            return Set.of();
        }
        Set<Integer> bits = new TreeSet<>();
        walk(
                List.of(operation),
                inner -> expressions(inner)
                        .forEach(expression -> expression.forEachLeaf(leaf -> {
                            if (leaf instanceof Expr.Bits read) {
                                bits.addAll(read.indices());
                            }
                        })));
        return Collections.unmodifiableSet(bits);
    }

    /** The bits that it or its bodies may change. */
    public static Set<Integer> bitsWritten(Operation operation) {
        if (operation instanceof Operation.Apply) {
            return Set.of();
        }
        Set<Integer> bits = new TreeSet<>();
        walk(List.of(operation), inner -> {
            if (inner instanceof Operation.Measure measure) {
                bits.add(measure.bit());
            } else if (inner instanceof Operation.ReadoutError error) {
                bits.add(error.bit());
            } else if (inner instanceof Operation.Assign assign) {
                bits.addAll(assign.target().indices());
            }
        });
        return Collections.unmodifiableSet(bits);
    }

    /** The same operation on other qubits. */
    public static Operation mapQubits(Operation operation, IntUnaryOperator map) {
        if (operation instanceof Operation.Apply apply) {
            return new Operation.Apply(apply.gate(), map(apply.qubits(), map));
        } else if (operation instanceof Operation.Measure measure) {
            return new Operation.Measure(map.applyAsInt(measure.qubit()), measure.bit());
        } else if (operation instanceof Operation.Reset reset) {
            return new Operation.Reset(map.applyAsInt(reset.qubit()));
        } else if (operation instanceof Operation.Barrier barrier) {
            return new Operation.Barrier(map(barrier.qubits(), map));
        } else if (operation instanceof Operation.Delay delay) {
            return new Operation.Delay(map.applyAsInt(delay.qubit()), delay.duration(), delay.unit());
        } else if (operation instanceof Operation.Noise noise) {
            return new Operation.Noise(noise.channel(), map(noise.qubits(), map));
        }
        return operation.mapBodies(
                body -> body.stream().map(inner -> mapQubits(inner, map)).toList());
    }

    /** The same operation on other bits. */
    public static Operation mapBits(Operation operation, IntUnaryOperator map) {
        return rewrite(operation, leaf -> leaf instanceof Expr.Bits bits ? map(bits, map) : leaf, map);
    }

    /** The same operation with the leaves of its expressions replaced. */
    public static Operation substitute(Operation operation, UnaryOperator<Expr> replacement) {
        return rewrite(operation, replacement, bit -> bit);
    }

    private static Operation rewrite(Operation operation, UnaryOperator<Expr> reads, IntUnaryOperator writes) {
        Operation result = operation.mapBodies(body ->
                body.stream().map(inner -> rewrite(inner, reads, writes)).toList());
        if (result instanceof Operation.Apply apply && !apply.gate().isConstant()) {
            return new Operation.Apply(apply.gate().substitute(reads), apply.qubits());
        } else if (result instanceof Operation.Measure measure) {
            return new Operation.Measure(measure.qubit(), writes.applyAsInt(measure.bit()));
        } else if (result instanceof Operation.ReadoutError error) {
            return new Operation.ReadoutError(writes.applyAsInt(error.bit()), error.zeroToOne(), error.oneToZero());
        } else if (result instanceof Operation.Assign assign) {
            return new Operation.Assign(
                    map(assign.target(), writes), assign.value().substitute(reads));
        } else if (result instanceof Operation.If branch) {
            return new Operation.If(branch.condition().substitute(reads), branch.then(), branch.otherwise());
        } else if (result instanceof Operation.While loop) {
            return new Operation.While(loop.condition().substitute(reads), loop.body(), loop.limit());
        }
        return result;
    }

    private static Expr.Bits map(Expr.Bits bits, IntUnaryOperator map) {
        return new Expr.Bits(map(bits.indices(), map), bits.real());
    }

    private static List<Integer> map(List<Integer> indices, IntUnaryOperator map) {
        Integer[] mapped = new Integer[indices.size()];
        Arrays.setAll(mapped, i -> map.applyAsInt(indices.get(i)));
        return List.of(mapped);
    }
}
