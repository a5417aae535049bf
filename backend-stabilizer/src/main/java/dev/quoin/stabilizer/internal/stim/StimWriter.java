package dev.quoin.stabilizer.internal.stim;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.pauli.PauliChannel;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.CliffordRecognizer;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes a Clifford circuit in Stim's format. */
public final class StimWriter {
    private static final Map<Integer, String> STEPS = Map.of(
            Bytecode.H,
            "H",
            Bytecode.S,
            "S",
            Bytecode.SDG,
            "S_DAG",
            Bytecode.X,
            "X",
            Bytecode.Z,
            "Z",
            Bytecode.CX,
            "CX",
            Bytecode.CZ,
            "CZ");
    private static final Map<GateType, String> NAMES = Map.of(
            GateType.ID,
            "I",
            GateType.Y,
            "Y",
            GateType.SX,
            "SQRT_X",
            GateType.SXDG,
            "SQRT_X_DAG",
            GateType.CY,
            "CY",
            GateType.SWAP,
            "SWAP",
            GateType.ISWAP,
            "ISWAP");

    /** The indices of I, X, Y and Z, which is Stim's order. */
    private static final int[] LETTERS = {0, 1, 3, 2};

    private final CliffordRecognizer cliffords = new CliffordRecognizer();
    private final Circuit circuit;
    private final StringBuilder out = new StringBuilder();

    /** The measurement that last wrote each bit, counting from 0. */
    private final Map<Integer, Integer> records = new HashMap<>();

    private int measurements;

    /** Takes a circuit, or refuses it if it is not a Clifford circuit. */
    public StimWriter(Circuit given) {
        if (!given.parameters().isEmpty()) {
            throw lacks("parameters such as '" + given.parameters().first() + "'");
        }
        try {
            circuit = cliffords.recognise(given.measured().inline());
        } catch (UnsupportedRequestException e) {
            throw new QuoinException(e.getMessage() + ", and Stim's format has only those; write OpenQASM 3", e);
        }
    }

    private static QuoinException lacks(String what) {
        return new QuoinException("Stim's format has no " + what + "; write OpenQASM 3");
    }

    /** The text of the file. */
    public String write() {
        TerminalMeasurements terminal = TerminalMeasurements.of(circuit.operations());
        List<Operation> last = new ArrayList<>(terminal.measurements());
        if (last.stream()
                .allMatch(operation ->
                        operation instanceof Operation.Measure || operation instanceof Operation.Barrier)) {
            // So that the final measurements are in the order of their bits.
            last.sort(Comparator.comparingInt(
                    operation -> operation instanceof Operation.Measure measure ? measure.bit() : -1));
        }
        terminal.body().forEach(this::write);
        last.forEach(this::write);
        return out.toString();
    }

    private void write(Operation operation) {
        if (operation instanceof Operation.Apply apply) {
            gate(apply);
        } else if (operation instanceof Operation.Measure measure) {
            records.put(measure.bit(), measurements++);
            out.append("M " + measure.qubit() + " # bit " + measure.bit() + "\n");
        } else if (operation instanceof Operation.Reset) {
            line("R", operation.qubits());
        } else if (operation instanceof Operation.Barrier) {
            line("TICK", List.of());
        } else if (operation instanceof Operation.Delay) {
            line("I", operation.qubits());
        } else if (operation instanceof Operation.Noise noise) {
            noise(noise);
        } else if (operation instanceof Operation.If choice) {
            feedback(choice);
        } else {
            throw lacks("'" + operation.name() + "'");
        }
    }

    private void gate(Operation.Apply apply) {
        if (!apply.gate().isConstant()) {
            throw lacks("angles that depend on measurements");
        } else if (apply.gate() instanceof Gate.Standard gate && NAMES.containsKey(gate.type())) {
            line(requireNonNull(NAMES.get(gate.type())), apply.qubits());
        } else if (!apply.qubits().isEmpty()) {
            cliffords
                    .word(apply.gate())
                    .forEach(step -> line(
                            requireNonNull(STEPS.get(step.op())),
                            Stream.of(step.a(), step.b())
                                    .distinct()
                                    .map(apply.qubits()::get)
                                    .toList()));
        }
    }

    private void noise(Operation.Noise noise) {
        int qubits = noise.qubits().size();
        if (qubits > 2) {
            throw lacks("channel on more than two qubits");
        }
        double[] weights = PauliChannel.of(noise.channel()).orElseThrow().probabilities();
        // There the first qubit's letter changes slowest.
        line(
                IntStream.range(1, weights.length)
                        .map(i -> qubits == 1 ? LETTERS[i] : LETTERS[i / 4] + 4 * LETTERS[i % 4])
                        .mapToObj(code -> BigDecimal.valueOf(Math.max(0, weights[code]))
                                .round(new MathContext(15))
                                .stripTrailingZeros()
                                .toPlainString())
                        .collect(Collectors.joining(", ", "PAULI_CHANNEL_" + qubits + "(", ")")),
                noise.qubits());
    }

    /** Pauli gates under a parity of measurements. Their order changes only a phase. */
    private void feedback(Operation.If choice) {
        List<Integer> read = List.copyOf(new Operation.If(choice.condition(), List.of(), List.of())
                .bitsRead().stream().filter(records::containsKey).toList());
        Parity parity = Parity.of(choice.condition(), read);
        for (boolean holds : List.of(true, false)) {
            for (Operation operation : holds ? choice.then() : choice.otherwise()) {
                if (operation instanceof Operation.Barrier
                        || (operation instanceof Operation.Apply
                                && operation.qubits().isEmpty())) {
                    continue;
                }
                String letter = letter(operation);
                if (parity.constant == holds) {
                    line(letter, operation.qubits());
                }
                parity.bits.forEach(
                        bit -> out.append("C" + letter + " rec[" + (requireNonNull(records.get(bit)) - measurements)
                                + "] " + operation.qubits().get(0) + "\n"));
            }
        }
    }

    private static String letter(Operation operation) {
        return Stream.of(GateType.X, GateType.Y, GateType.Z)
                .filter(pauli -> operation instanceof Operation.Apply apply
                        && apply.qubits().size() == 1
                        && apply.gate().isConstant()
                        && Angles.equalUpToPhase(
                                apply.gate().matrix(), pauli.gate().matrix(), 1e-12))
                .findFirst()
                .orElseThrow(() -> lacks("'" + operation.name() + "' under a condition, but only Pauli gates"))
                .name();
    }

    /** A condition that is the exclusive or of some bits and a constant. */
    private record Parity(List<Integer> bits, boolean constant) {
        private static final int MAX_TRIED = 12;

        /** {@code read} holds the bits that may be other than 0. */
        static Parity of(Expr condition, List<Integer> read) {
            Predicate<Stream<Integer>> holds = ones -> {
                BitSet memory = new BitSet();
                ones.forEach(memory::set);
                return condition.given(memory).isTrue();
            };
            boolean constant = holds.test(Stream.of());
            List<Integer> bits = read.stream()
                    .filter(bit -> holds.test(Stream.of(bit)) != constant)
                    .toList();
            boolean linear = isExclusiveOr(condition)
                    || (read.size() <= MAX_TRIED
                            && LongStream.range(0, 1 << read.size()).allMatch(set -> {
                                List<Integer> ones = BitSet.valueOf(new long[] {set}).stream()
                                        .mapToObj(read::get)
                                        .toList();
                                return holds.test(ones.stream())
                                        == (constant
                                                ^ (ones.stream()
                                                                        .filter(bits::contains)
                                                                        .count()
                                                                % 2
                                                        == 1));
                            }));
            if (!linear) {
                throw lacks("condition such as " + condition + ", but only parities of measurements");
            }
            return new Parity(bits, constant);
        }

        private static boolean isExclusiveOr(Expr condition) {
            return condition instanceof Expr.Call call
                    ? (call.operator() == Operator.BIT_XOR || call.operator() == Operator.NOT)
                            && call.operands().stream().allMatch(Parity::isExclusiveOr)
                    : condition instanceof Expr.Bits read && read.indices().size() == 1;
        }
    }

    private void line(String name, List<Integer> qubits) {
        out.append(name);
        qubits.forEach(qubit -> out.append(' ').append(qubit));
        out.append('\n');
    }
}
