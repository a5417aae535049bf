package dev.quoin.remote.ibm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.RegisterCases;
import dev.quoin.compile.Target;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.ServiceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the narrow OpenQASM 3 that IBM's loader takes. Users' own names never appear in it. */
final class IbmQasm {
    private static final int MAX_CONDITION_BITS = 32;
    private static final Map<String, String> DEFINITIONS = new TreeMap<>(Map.of(
            "ecr", "gate ecr a, b { s a; sx b; cx a, b; x a; }\n",
            "rzz", "gate rzz(t) a, b { cx a, b; rz(t) b; cx a, b; }\n"));

    private final List<Register> registers;
    private final StringBuilder out = new StringBuilder("OPENQASM 3.0;\ninclude \"stdgates.inc\";\n");

    private final Target target;

    private IbmQasm(Circuit circuit, Target target) {
        this.target = target;
        registers = circuit.classicalRegisters();
    }

    static String write(Circuit circuit) {
        return write(circuit, Target.builder(1).build());
    }

    static String write(Circuit circuit, Target target) {
        IbmQasm writer = new IbmQasm(circuit, target);
        Set<String> gates = circuit.gateCounts().keySet();
        DEFINITIONS.forEach((name, definition) -> writer.out.append(gates.contains(name) ? definition : ""));
        writer.registers.forEach(
                register -> writer.out.append("bit[" + register.size() + "] " + name(register) + ";\n"));
        circuit.operations().forEach(writer::write);
        return writer.out.toString();
    }

    private static String name(Register register) {
        return register.offset() == 0 ? "c" : "c" + register.offset();
    }

    /** Joins a result's registers shot by shot. Each one's name holds the circuit's index of its first bit. */
    static Readout readout(JsonNode registers, Function<JsonNode, List<BigInteger>> values) {
        List<BigInteger> shots = new ArrayList<>();
        JsonNodes.forEachField(registers, (name, register) -> {
            int offset = name.equals("c") ? 0 : Integer.parseInt(name.substring(1));
            List<BigInteger> own = values.apply(register);
            if (shots.isEmpty()) {
                shots.addAll(Collections.nCopies(own.size(), BigInteger.ZERO));
            }
            if (own.isEmpty() || own.size() != shots.size()) {
                throw ServiceException.malformed("its registers differ in their shots");
            }
            IntStream.range(0, own.size())
                    .forEach(shot ->
                            shots.set(shot, shots.get(shot).or(own.get(shot).shiftLeft(offset))));
        });
        return Readout.ofShots(shots);
    }

    private String bit(int index) {
        Register register = registers.stream()
                .filter(each -> index < each.offset() + each.size())
                .findFirst()
                .orElseThrow();
        return name(register) + "[" + (index - register.offset()) + "]";
    }

    private void write(Operation operation) {
        String qubits = operation.qubits().stream().map(qubit -> "$" + qubit).collect(Collectors.joining(", "));
        if (operation instanceof Operation.If choice) {
            write(choice);
        } else if (operation instanceof Operation.Measure measure) {
            out.append(bit(measure.bit()) + " = measure " + qubits + ";\n");
        } else if (operation instanceof Operation.Apply apply && apply.gate().is(GateType.ID)) {
            double seconds = target.duration(GateType.ID).orElse(0);
            write(
                    target.dt().isPresent()
                            ? new Operation.Delay(
                                    apply.qubits().get(0),
                                    Math.rint(seconds / target.dt().getAsDouble()),
                                    Operation.Delay.Unit.DT)
                            : new Operation.Delay(apply.qubits().get(0), seconds, Operation.Delay.Unit.SECONDS));
        } else if (operation instanceof Operation.Delay delay) {
            out.append("delay[" + decimal(delay.duration()) + (delay.unit() == Operation.Delay.Unit.DT ? "dt] " : "s] ")
                    + qubits + ";\n");
        } else if (operation instanceof Operation.Apply apply
                && !apply.gate().expressions().isEmpty()) {
            out.append(apply.name() + "("
                    + decimal(apply.gate().expressions().get(0).value()) + ") " + qubits + ";\n");
        } else if (!qubits.isEmpty()) {
            out.append(operation.name() + " " + qubits + ";\n");
        }
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** The loader takes one bit, or a whole register against a number. */
    private void write(Operation.If choice) {
        List<Operation> inside = new ArrayList<>();

        addInside(choice, inside);
        inside.stream()
                .filter(inner -> inner instanceof Operation.Measure || inner instanceof Operation.Reset)
                .findFirst()
                .ifPresent(inner -> {
                    throw new UnsupportedRequestException("IBM runs no '" + inner.name()
                            + "' inside a condition; move it out, or use backend 'auto'");
                });
        if (inside.stream().anyMatch(Operation.If.class::isInstance)) {
            writeByValue(choice);
            return;
        }
        Expr condition = choice.condition();
        List<Integer> read = List.copyOf(new Operation.If(condition, List.of(), List.of()).bitsRead());
        if (read.size() <= 1) {
            BitSet set = new BitSet();
            read.forEach(set::set);
            List<Operation> ifOne = condition.given(set).isTrue() ? choice.then() : choice.otherwise();
            List<Operation> ifZero = condition.given(new BitSet()).isTrue() ? choice.then() : choice.otherwise();
            if (ifOne.equals(ifZero)) {
                ifOne.forEach(this::write);
            } else {
                write(bit(read.get(0)), ifOne, ifZero);
            }
            return;
        }
        if (condition instanceof Expr.Call test
                && (test.operator() == Operator.EQUAL || test.operator() == Operator.NOT_EQUAL)
                && test.operands().get(1) instanceof Expr.Int value) {
            for (Register register : registers) {
                if (register.value().equals(test.operands().get(0))
                        && register.size() <= MAX_CONDITION_BITS
                        && value.number().signum() >= 0) {
                    boolean equal = test.operator() == Operator.EQUAL;
                    write(
                            name(register) + " == " + value,
                            equal ? choice.then() : choice.otherwise(),
                            equal ? choice.otherwise() : choice.then());
                    return;
                }
            }
        }
        writeByValue(choice);
    }

    private static void addInside(Operation operation, List<Operation> inside) {
        operation
                .bodies()
                .forEach(body -> body.forEach(inner -> {
                    inside.add(inner);
                    addInside(inner, inside);
                }));
    }

    /** Nothing in a body can measure, so tests one after another come to the same as nested ones. */
    private void writeByValue(Operation.If choice) {
        for (Register register : registers) {
            if (register.size() <= MAX_CONDITION_BITS && register.indices().containsAll(choice.bitsRead())) {
                Optional<Map<Expr, List<Operation>>> bodies = RegisterCases.of(choice, register.value());
                if (bodies.isPresent()) {
                    bodies.get().forEach((value, body) -> write(name(register) + " == " + value, body, List.of()));
                    return;
                }
            }
        }
        throw new UnsupportedRequestException("IBM can test one bit, or a register of up to " + MAX_CONDITION_BITS
                + " bits against a number, with no condition inside another. " + choice.condition()
                + " comes to that only if it reads one register of up to " + RegisterCases.MAX_FREE_BITS
                + " bits; rewrite the condition, or use backend 'auto'");
    }

    private void write(String condition, List<Operation> then, List<Operation> otherwise) {
        out.append("if (" + condition + ") {\n");
        then.forEach(this::write);
        out.append(otherwise.isEmpty() ? "" : "} else {\n");
        otherwise.forEach(this::write);
        out.append("}\n");
    }
}
