package dev.quoin.qasm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.Register;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.eval.Directives;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes operations as statements. */
final class StatementWriter {
    private final StringBuilder out;
    private final boolean old;
    private final GateWriter gates;
    private final IntFunction<String> qubits;
    private final Map<Register, String> names;
    private final NavigableMap<Integer, Register> registers = new TreeMap<>();
    private final ExprWriter expressions;

    StatementWriter(
            StringBuilder out,
            Qasm.Version version,
            GateWriter gates,
            IntFunction<String> qubits,
            Map<String, String> parameters,
            Map<Register, String> classicalNames) {
        this.out = out;
        this.old = version == Qasm.Version.V2;
        this.gates = gates;
        this.qubits = qubits;
        this.names = classicalNames;
        classicalNames.keySet().forEach(register -> registers.put(register.offset(), register));
        this.expressions = new ExprWriter(version, parameters, this::read, this::isNumber);
    }

    void write(List<Operation> operations, int depth) {
        String indent = "  ".repeat(depth);
        for (Operation operation : operations) {
            out.append(indent);
            if (operation instanceof Operation.If choice && old) {
                Expr.Call test = (Expr.Call) choice.condition();
                Register register = registerOf(
                        ((Expr.Bits) test.operands().get(0)).indices().get(0));
                out.append("if (")
                        .append(names.get(register))
                        .append(" == ")
                        .append(test.operands().get(1))
                        .append(") ");
                write(choice.then(), 0);
            } else if (operation instanceof Operation.If choice) {
                out.append("if (").append(expressions.write(choice.condition())).append(") {\n");
                write(choice.then(), depth + 1);
                if (!choice.otherwise().isEmpty()) {
                    out.append(indent).append("} else {\n");
                    write(choice.otherwise(), depth + 1);
                }
                out.append(indent).append("}\n");
            } else if (operation instanceof Operation.While loop) {
                if (loop.limit() != Operation.While.DEFAULT_LIMIT) {
                    out.append(Directives.line("limit", Integer.toString(loop.limit())))
                            .append('\n')
                            .append(indent);
                }
                out.append("while (")
                        .append(expressions.write(loop.condition()))
                        .append(") {\n");
                write(loop.body(), depth + 1);
                out.append(indent).append("}\n");
            } else {
                out.append(simple(operation)).append(";\n");
            }
        }
    }

    private String simple(Operation operation) {
        StringJoiner operands = new StringJoiner(", ", " ", "").setEmptyValue("");
        operation.qubits().forEach(qubit -> operands.add(qubits.apply(qubit)));
        if (operation instanceof Operation.Apply apply) {
            return (old && apply.qubits().isEmpty() ? "// " : "") + gates.write(apply.gate(), expressions) + operands;
        } else if (operation instanceof Operation.Measure measure) {
            String bit = place(List.of(measure.bit()));
            return old ? "measure" + operands + " -> " + bit : bit + " = measure" + operands;
        } else if (operation instanceof Operation.Delay delay) {
            return delay(delay) + operands;
        } else if (operation instanceof Operation.Assign assign) {
            return assignment(assign);
        } else if (operation instanceof Operation.Noise || operation instanceof Operation.ReadoutError) {
            throw new QuoinException("OpenQASM has no statement for the noise channel '" + operation.name()
                    + "'; write the circuit without its noise");
        }
        return operation.name() + operands;
    }

    private String delay(Operation.Delay delay) {
        boolean dt = delay.unit() == Operation.Delay.Unit.DT;
        String amount = BigDecimal.valueOf(delay.duration())
                .scaleByPowerOfTen(dt || old ? 0 : 9)
                .stripTrailingZeros()
                .toPlainString();
        return old ? (dt ? "delay(" : "delay_seconds(") + amount + ")" : "delay[" + amount + (dt ? "dt]" : "ns]");
    }

    private String assignment(Operation.Assign assign) {
        List<Integer> target = assign.target().indices();
        if (!inOneRegister(target)) {
            throw new QuoinException(
                    "OpenQASM cannot assign to bits of several registers at once; assign to each in turn");
        }
        return place(target) + " = "
                + (assign.target().real()
                        ? expressions.write(assign.value())
                        : converted(assign.value(), assign.target()));
    }

    /** The language converts between bits and integers only by a cast, and only at equal widths. */
    private String converted(Expr value, Expr.Bits target) {
        int width = target.indices().size();
        String text = expressions.write(value);
        if (value instanceof Expr.Int literal
                && literal.number().signum() >= 0
                && literal.number().bitLength() <= width) {
            return isNumber(target)
                    ? text
                    : width == 1 ? "bit(" + text + ")" : ExprWriter.bitString(literal.number(), width);
        }
        String bits = width == 1 ? "bit(" : "bit[" + width + "](";
        if (value instanceof Expr.Bits source && source.indices().size() == width) {
            return isNumber(source) == isNumber(target)
                    ? text
                    : (isNumber(target) ? "uint[" + width + "](" : bits) + text + ")";
        }
        String number = "uint[" + width + "](" + expressions.number(value) + ")";
        return isNumber(target) ? number : bits + number + ")";
    }

    /** Whether they are the whole of a variable that is declared as a number. */
    private boolean isNumber(Expr.Bits bits) {
        Register register = registerOf(bits.indices().get(0));
        return register.kind() != Register.Kind.BITS
                && bits.indices().size() > 1
                && bits.indices().equals(register.indices());
    }

    private Register registerOf(int bit) {
        return requireNonNull(registers.floorEntry(bit)).getValue();
    }

    private boolean inOneRegister(List<Integer> bits) {
        return bits.stream().map(this::registerOf).distinct().count() == 1;
    }

    private String read(Expr.Bits bits) {
        List<Integer> indices = bits.indices();
        if (bits.real() != (registerOf(indices.get(0)).kind() == Register.Kind.SCRATCH_REAL)) {
            throw new QuoinException(
                    "OpenQASM cannot read the same bits as both a real and an integer; keep a real in a register of its own");
        }
        return inOneRegister(indices)
                ? place(indices)
                : IntStream.range(0, indices.size())
                        .mapToObj(i -> "(int(" + place(indices.subList(i, i + 1)) + ") << " + i + ")")
                        .collect(Collectors.joining(" | ", "(", ")"));
    }

    private String place(List<Integer> bits) {
        Register register = registerOf(bits.get(0));
        String name = requireNonNull(names.get(register));
        if (bits.size() == 1) {
            return name + "[" + (bits.get(0) - register.offset()) + "]";
        }
        int first = bits.get(0) - register.offset();
        if (bits.size() < register.size()
                && IntStream.range(0, bits.size()).allMatch(i -> bits.get(i) == bits.get(0) + i)) {
            return name + "[" + first + ":" + (first + bits.size() - 1) + "]";
        }
        return bits.equals(register.indices())
                ? name
                : bits.stream()
                        .map(bit -> Integer.toString(bit - register.offset()))
                        .collect(Collectors.joining(", ", name + "[{", "}]"));
    }
}
