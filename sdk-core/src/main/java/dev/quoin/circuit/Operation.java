package dev.quoin.circuit;

import dev.quoin.circuit.internal.Operations;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/** One step of a {@link Circuit}. Qubits and bits are the circuit's indices. */
public sealed interface Operation extends Serializable {
    /** The qubits that it acts on; for a condition or a loop, all those of its bodies. */
    List<Integer> qubits();

    /** What counts and messages call it: a gate's name, {@code measure}, {@code if} and so on. */
    String name();

    /** The bodies of a condition or a loop. Other operations have none. */
    default List<List<Operation>> bodies() {
        return List.of();
    }

    /** The same operation with each of its bodies rewritten. */
    default Operation mapBodies(UnaryOperator<List<Operation>> rewrite) {
        return this;
    }

    /** The same operation on other qubits. */
    default Operation mapQubits(IntUnaryOperator qubits) {
        return Operations.mapQubits(this, qubits);
    }

    /** The classical bits whose values it may use. */
    default Set<Integer> bitsRead() {
        return Operations.bitsRead(this);
    }

    /** The classical bits that it may change. */
    default Set<Integer> bitsWritten() {
        return Operations.bitsWritten(this);
    }

    /**
     * A gate on some qubits.
     *
     * @param gate the gate
     * @param qubits its operands, controls first
     */
    record Apply(Gate gate, List<Integer> qubits) implements Operation {
        /** Checks that the gate gets as many different qubits as it takes. */
        public Apply {
            qubits = Operations.operands(gate.name(), gate.qubits(), qubits);
        }

        @Override
        public String name() {
            return gate.name();
        }

        @Override
        public String toString() {
            return gate + " " + qubits;
        }
    }

    /**
     * A measurement in the computational basis.
     *
     * @param qubit what is measured
     * @param bit where the outcome goes
     */
    record Measure(int qubit, int bit) implements Operation {
        @Override
        public List<Integer> qubits() {
            return List.of(qubit);
        }

        @Override
        public String name() {
            return "measure";
        }
    }

    /**
     * Returns a qubit to |0⟩.
     *
     * @param qubit the qubit
     */
    record Reset(int qubit) implements Operation {
        @Override
        public List<Integer> qubits() {
            return List.of(qubit);
        }

        @Override
        public String name() {
            return "reset";
        }
    }

    /**
     * A line that the compiler moves nothing across. It changes no result.
     *
     * @param qubits the qubits that it spans
     */
    record Barrier(List<Integer> qubits) implements Operation {
        /** Drops repeated qubits. */
        public Barrier {
            qubits = List.copyOf(new LinkedHashSet<>(qubits));
        }

        @Override
        public String name() {
            return "barrier";
        }
    }

    /**
     * Leaves a qubit idle for a time.
     *
     * @param qubit the qubit
     * @param duration how long
     * @param unit the unit of {@code duration}
     */
    record Delay(int qubit, double duration, Unit unit) implements Operation {
        /** A unit of time. */
        public enum Unit {
            /** Seconds. */
            SECONDS,
            /** The device's own sample time. */
            DT
        }

        /** Refuses a negative duration. */
        public Delay {
            if (!(duration >= 0 && Double.isFinite(duration))) {
                throw new IllegalArgumentException("a delay must be finite and not negative, but is " + duration);
            }
        }

        @Override
        public List<Integer> qubits() {
            return List.of(qubit);
        }

        @Override
        public String name() {
            return "delay";
        }
    }

    /**
     * Noise on some qubits.
     *
     * @param channel the noise
     * @param qubits its operands
     */
    record Noise(Channel channel, List<Integer> qubits) implements Operation {
        /** Checks that the channel gets as many different qubits as it takes. */
        public Noise {
            qubits = Operations.operands(channel.name(), channel.qubits(), qubits);
        }

        @Override
        public String name() {
            return channel.name();
        }
    }

    /**
     * Noise on a classical bit. After a measurement it changes what was recorded, and not the qubit.
     *
     * @param bit the bit
     * @param zeroToOne the probability that a 0 becomes 1
     * @param oneToZero the probability that a 1 becomes 0
     */
    record ReadoutError(int bit, double zeroToOne, double oneToZero) implements Operation {
        /** Checks the probabilities. */
        public ReadoutError {
            if (!(zeroToOne >= 0 && zeroToOne <= 1 && oneToZero >= 0 && oneToZero <= 1)) {
                throw new IllegalArgumentException("a readout error's probabilities must be from 0 to 1, but are "
                        + zeroToOne + " and " + oneToZero);
            }
        }

        /** The probability that a bit with this value is flipped. */
        public double probability(boolean value) {
            return value ? oneToZero : zeroToOne;
        }

        @Override
        public List<Integer> qubits() {
            return List.of();
        }

        @Override
        public String name() {
            return "readout-error";
        }
    }

    /**
     * Stores a classical value.
     *
     * @param target the bits to write
     * @param value what to write
     */
    record Assign(Expr.Bits target, Expr value) implements Operation {
        @Override
        public List<Integer> qubits() {
            return List.of();
        }

        @Override
        public String name() {
            return "assign";
        }
    }

    /**
     * Runs one of two bodies. The condition is read once, before either.
     *
     * @param condition true unless it is zero
     * @param then what runs if it is true
     * @param otherwise what runs if it is false
     */
    record If(Expr condition, List<Operation> then, List<Operation> otherwise) implements Operation {
        /** Copies the bodies. */
        public If {
            then = List.copyOf(then);
            otherwise = List.copyOf(otherwise);
        }

        @Override
        public List<Integer> qubits() {
            return Operations.qubitsOfBodies(this);
        }

        @Override
        public String name() {
            return "if";
        }

        @Override
        public List<List<Operation>> bodies() {
            return List.of(then, otherwise);
        }

        @Override
        public Operation mapBodies(UnaryOperator<List<Operation>> rewrite) {
            return new If(condition, rewrite.apply(then), rewrite.apply(otherwise));
        }
    }

    /**
     * Repeats a body while a condition holds. A run in which it still holds after {@code limit} rounds fails.
     *
     * @param condition true unless it is zero; read before each round
     * @param body what is repeated
     * @param limit the most rounds allowed
     */
    record While(Expr condition, List<Operation> body, int limit) implements Operation {
        /** The limit of a loop that states none. */
        public static final int DEFAULT_LIMIT = 10_000;

        /** Copies the body and checks the limit. */
        public While {
            body = List.copyOf(body);
            if (limit < 1) {
                throw new IllegalArgumentException("a loop's limit must be at least 1 round, but is " + limit);
            }
        }

        @Override
        public List<Integer> qubits() {
            return Operations.qubitsOfBodies(this);
        }

        @Override
        public String name() {
            return "while";
        }

        @Override
        public List<List<Operation>> bodies() {
            return List.of(body);
        }

        @Override
        public Operation mapBodies(UnaryOperator<List<Operation>> rewrite) {
            return new While(condition, rewrite.apply(body), limit);
        }
    }
}
