package dev.quoin.stabilizer.internal.stim;

import dev.quoin.circuit.internal.Source;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.internal.util.Spelling;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.CliffordRecognizer;
import dev.quoin.stabilizer.internal.ErrorMechanism;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/** Gives each of Stim's instructions its meaning. */
public final class StimReader {
    static final int MAX_NESTING = 100;
    static final int MAX_OBSERVABLES = 1 << 20;
    private static final int PAULI = 3 << StimLine.PAULI_SHIFT;
    /** The code of each of I, X, Y and Z. */
    private static final int[] CODES = {0, 1, 3, 2};

    private final Source source;
    private final StimLine line;
    private final Bytecode.Writer code = new Bytecode.Writer();
    private final Declarations detectors = new Declarations();
    private final NavigableMap<Integer, Integer> offsets = new TreeMap<>();
    private final Deque<Integer> blocks = new ArrayDeque<>();
    private final Map<String, StimGates.Entry> gates = new HashMap<>();

    private StimReader(Source source) {
        this.source = source;
        line = new StimLine(source, "'CX 0 1' or 'X_ERROR(0.1) 2'");
    }

    /** Reads a whole file. */
    public static StimProgram read(Source source) {
        StimReader reader = new StimReader(source);
        while (reader.line.next()) {
            reader.statement();
        }
        if (!reader.blocks.isEmpty()) {
            throw source.error(reader.blocks.element(), "this block is not closed", "add '}' where it ends");
        }
        return new StimProgram(source, reader.code.buildCompact(), reader.detectors, reader.offsets);
    }

    private void statement() {
        offsets.put(code.position(), line.start);
        if (line.name.equals("REPEAT")) {
            arguments(0, 0);
            require(blocks.size() < MAX_NESTING, "is nested more than " + MAX_NESTING + " deep", "flatten the blocks");
            blocks.push(line.start);
            int rounds = line.rounds();
            code.open(rounds);
            detectors.open(rounds);
        } else if (line.name.equals("}")) {
            require(!blocks.isEmpty(), "closes no block", "remove it");
            detectors.close();
            source.locate(blocks.pop(), () -> {
                code.close();
                return code;
            });
        } else if (StimGates.names().contains(line.name)) {
            line.readTargets();
            gate(gate(line.name));
        } else {
            instruction(line.name);
        }
    }

    private void instruction(String name) {
        Runnable meaning =
                switch (name) {
                    case "M", "MZ", "MX", "MY", "MR", "MRZ", "MRX", "MRY", "R", "RZ", "RX", "RY" ->
                        () -> collapse(name);
                    case "MXX", "MYY", "MZZ", "MPP", "SPP", "SPP_DAG" -> () -> products(name);
                    case "MPAD" -> this::pad;
                    case "X_ERROR", "Y_ERROR", "Z_ERROR" ->
                        () -> noise(Bytecode.NOISE, 1, 1, (p, i) -> i == "IXYZ".indexOf(name.charAt(0)) ? p[0] : 0);
                    case "DEPOLARIZE1" -> () -> noise(Bytecode.NOISE, 1, 1, (p, i) -> i == 0 ? 0 : p[0] / 3);
                    case "DEPOLARIZE2" -> () -> noise(Bytecode.NOISE, 2, 1, (p, i) -> i == 0 ? 0 : p[0] / 15);
                    case "PAULI_CHANNEL_1" -> () -> noise(Bytecode.NOISE, 1, 3, (p, i) -> i == 0 ? 0 : p[i - 1]);
                    case "PAULI_CHANNEL_2" -> () -> noise(Bytecode.NOISE, 2, 15, (p, i) -> i == 0 ? 0 : p[i - 1]);
                    case "HERALDED_ERASE" -> () -> noise(Bytecode.HERALD, 1, 1, (p, i) -> p[0] / 4);
                    case "HERALDED_PAULI_CHANNEL_1" -> () -> noise(Bytecode.HERALD, 1, 4, (p, i) -> p[i]);
                    case "I_ERROR", "II_ERROR" ->
                        () -> noise(Bytecode.NOISE, name.indexOf('_'), line.arguments.length, (p, i) -> 0);
                    case "E", "CORRELATED_ERROR", "ELSE_CORRELATED_ERROR" -> () -> correlated(name.startsWith("ELSE"));
                    case "DETECTOR" -> this::detector;
                    case "OBSERVABLE_INCLUDE" -> this::observable;
                    case "QUBIT_COORDS" -> () -> targets(1, 0);
                    case "TICK" -> this::noTargets;
                    case "SHIFT_COORDS" -> this::shiftCoordinates;
                    default ->
                        throw line.error(
                                "there is no instruction '" + name + "'",
                                Spelling.suggest(
                                        name,
                                        StimGates.names(),
                                        "Stim's format has only Clifford gates and Pauli noise"));
                };
        line.readTargets();
        meaning.run();
    }

    private void require(boolean holds, String problem, String hint) {
        if (!holds) {
            throw line.error("'" + line.name + "' " + problem, hint);
        }
    }

    private void arguments(int least, int most) {
        int given = line.arguments.length;
        if (given < least || given > most) {
            throw line.error(
                    "'" + line.name + "' takes " + (least == most ? "" : "at most ") + most + " argument(s), but has "
                            + given,
                    "check what is in its brackets");
        }
    }

    private double[] probabilities(int least, int most) {
        arguments(least, most);
        require(
                Arrays.stream(line.arguments).allMatch(p -> p >= 0)
                        && Arrays.stream(line.arguments).sum() <= 1 + 1e-7,
                "has probabilities that are negative or add up to more than 1",
                "keep them and their sum from 0 to 1");
        return line.arguments;
    }

    /** Checks that the targets come in whole groups, and have no flags but those allowed. */
    private void targets(int group, int allowed) {
        if (line.count % group != 0) {
            throw line.error(
                    line.count - 1,
                    "'" + line.name + "' takes targets in pairs, and this one has no partner",
                    "add one");
        }
        for (int i = 0; i < line.count; i++) {
            int target = line.targets[i];
            if ((target & ~StimLine.VALUE & ~allowed) != 0) {
                throw line.error(
                        i,
                        "'" + line.name + "' is not supported with this kind of target",
                        allowed == StimLine.RECORD && group == 1
                                ? "give results, like rec[-1]"
                                : "give a qubit's number");
            } else if ((target & StimLine.RECORD) != 0 && value(i) > code.results()) {
                throw line.error(
                        i,
                        "this looks back " + value(i) + " result(s), but there are only " + code.results() + " so far",
                        "measure first");
            } else if (i % group == 1 && ((target ^ line.targets[i - 1]) & ~StimLine.INVERTED) == 0) {
                throw line.error(
                        i, "'" + line.name + "' has the same target twice in one pair", "give two different qubits");
            }
        }
    }

    private int value(int target) {
        return line.targets[target] & StimLine.VALUE;
    }

    private boolean has(int target, int flag) {
        return (line.targets[target] & flag) != 0;
    }

    private int pauli(int target) {
        if (target >= line.count || !has(target, PAULI)) {
            throw line.error(
                    Math.min(target, line.count - 1),
                    "'" + line.name + "' needs a Pauli target here",
                    "write it like X3*Z4");
        }
        return (line.targets[target] & PAULI) >> StimLine.PAULI_SHIFT;
    }

    private StimGates.Entry gate(String name) {
        return gates.computeIfAbsent(name, StimGates::named);
    }

    private void gate(StimGates.Entry gate) {
        arguments(0, 0);
        int width = gate.qubits();
        targets(width, width == 2 ? StimLine.RECORD : 0);
        for (int i = 0; i < line.count; i += width) {
            if (has(i, StimLine.RECORD) || has(i + width - 1, StimLine.RECORD)) {
                feedback(i);
            } else {
                for (CliffordRecognizer.Step step : gate.word()) {
                    code.add(step.op(), value(i + step.a()), value(i + step.b()), 0);
                }
            }
        }
    }

    /** A result can stand in for a qubit that is a Z-control. */
    private void feedback(int first) {
        String name = line.name.equals("CNOT") ? "ZCX" : line.name.length() == 2 ? "Z" + line.name : line.name;
        for (int side = 0; side < 2; side++) {
            if (has(first + side, StimLine.RECORD) && !(name.matches("[XYZ]C[XYZ]") && name.charAt(2 * side) == 'Z')) {
                throw line.error(
                        first + side,
                        "'" + line.name + "' cannot take a result here",
                        "only a control can be one, as in 'CX rec[-1] 0'");
            }
        }
        int side = has(first, StimLine.RECORD) ? 1 : 0;
        if (!has(first + side, StimLine.RECORD)) {
            code.add(Bytecode.CLEAR, 0);
            code.add(Bytecode.PARITY, value(first + 1 - side));
            code.add(
                    Bytecode.FEEDBACK, value(first + side), value(first + side), "IXZY".indexOf(name.charAt(2 * side)));
        }
    }

    /** Exchanges a Pauli with Z. */
    private void changeBasis(int pauli, int qubit) {
        if (pauli != 2) {
            gate(pauli == 1 ? "H" : "H_YZ").word().forEach(step -> code.add(step.op(), qubit));
        }
    }

    private void collapse(String name) {
        boolean measures = name.startsWith("M");
        probabilities(0, measures ? 1 : 0);
        targets(1, measures ? StimLine.INVERTED : 0);
        int pauli = name.endsWith("X") ? 1 : name.endsWith("Y") ? 3 : 2;
        Optional<ErrorMechanism> misread = misread();
        for (int i = 0; i < line.count; i++) {
            changeBasis(pauli, value(i));
            if (measures) {
                code.add(Bytecode.MEASURE, value(i));
                finishResult(has(i, StimLine.INVERTED), misread);
            }
            if (name.contains("R")) {
                code.add(Bytecode.RESET, value(i));
            }
            changeBasis(pauli, value(i));
        }
    }

    private Optional<ErrorMechanism> misread() {
        return line.arguments.length > 0 ? Optional.of(new ErrorMechanism(line.arguments)) : Optional.empty();
    }

    private void finishResult(boolean inverted, Optional<ErrorMechanism> misread) {
        if (inverted) {
            code.add(Bytecode.INVERT, 0);
        }
        misread.ifPresent(error -> code.add(Bytecode.MISREAD, 3, 0, error));
    }

    private void constant(boolean value) {
        code.add(Bytecode.CLEAR, 0);
        code.add(Bytecode.RECORD, 0);
        finishResult(value, misread());
    }

    private void pad() {
        probabilities(0, 1);
        targets(1, 0);
        for (int i = 0; i < line.count; i++) {
            require(value(i) < 2, "records only 0 and 1", "change its targets");
            constant(value(i) == 1);
        }
    }

    private void products(String name) {
        boolean pairs = !name.contains("P");
        probabilities(0, name.startsWith("M") ? 1 : 0);
        targets(pairs ? 2 : 1, StimLine.INVERTED | (pairs ? 0 : PAULI | StimLine.COMBINER));
        for (int i = 0; i < line.count; i++) {
            // Qubits are numbered as they are first met, which keeps the product short.
            Map<Integer, Integer> places = new LinkedHashMap<>();
            PauliString product = PauliString.IDENTITY;
            for (; ; i += pairs ? 1 : 2) {
                int place = places.computeIfAbsent(value(i), qubit -> places.size());
                PauliString factor = PauliString.ofIndex(pairs ? "IXZY".indexOf(name.charAt(1)) : pauli(i))
                        .mapQubits(only -> place);
                product = product.times(has(i, StimLine.INVERTED) ? factor.negate() : factor);
                if (pairs ? i % 2 == 1 : i + 1 == line.count || !has(i + 1, StimLine.COMBINER)) {
                    break;
                }
            }
            require(product.isHermitian(), "has a product that is not Hermitian", "give each qubit one letter");
            Map<Integer, Integer> letters = new LinkedHashMap<>();
            for (Map.Entry<Integer, Integer> qubit : places.entrySet()) {
                letters.put(
                        qubit.getKey(),
                        (product.hasX(qubit.getValue()) ? 1 : 0) | (product.hasZ(qubit.getValue()) ? 2 : 0));
            }
            letters.values().removeIf(pauli -> pauli == 0);
            product(name, letters, product.sign() < 0);
        }
    }

    /** Gathers the product onto one qubit's Z, acts there, and spreads it out again. */
    private void product(String name, Map<Integer, Integer> letters, boolean negative) {
        if (letters.isEmpty()) {
            if (name.startsWith("M")) {
                constant(negative);
            }
            return;
        }
        int root = letters.keySet().iterator().next();
        Runnable changeBases = () -> letters.forEach((qubit, pauli) -> changeBasis(pauli, qubit));
        Runnable gather =
                () -> letters.keySet().stream().skip(1).forEach(qubit -> code.add(Bytecode.CX, qubit, root, 0));
        changeBases.run();
        gather.run();
        if (name.startsWith("M")) {
            code.add(Bytecode.MEASURE, root);
            finishResult(negative, misread());
        } else {
            code.add(negative == name.equals("SPP") ? Bytecode.SDG : Bytecode.S, root);
        }
        gather.run();
        changeBases.run();
    }

    /** {@code weight} takes the arguments and an error's place in Stim's order: II, IX, IY, IZ, XI and so on. */
    private void noise(int op, int width, int arguments, ToDoubleBiFunction<double[], Integer> weight) {
        double[] given = probabilities(arguments, arguments);
        targets(width, 0);
        double[] weights = new double[1 << (2 * width)];
        for (int i = 0; i < weights.length; i++) {
            weights[width == 1 ? CODES[i] : CODES[i / 4] | (CODES[i % 4] << 2)] = weight.applyAsDouble(given, i);
        }
        ErrorMechanism error = new ErrorMechanism(weights);
        for (int i = 0; i < line.count; i += width) {
            code.add(op, value(i), value(i + width - 1), error);
        }
    }

    private void correlated(boolean chained) {
        code.add(Bytecode.COIN, chained ? 1 : 0, 0, new ErrorMechanism(probabilities(1, 1)));
        targets(1, PAULI | StimLine.COMBINER | StimLine.INVERTED);
        for (int i = 0; i < line.count; i++) {
            if (!has(i, StimLine.COMBINER)) {
                code.add(Bytecode.FEEDBACK, value(i), value(i), pauli(i));
            }
        }
    }

    private void noTargets() {
        require(line.count == 0, "takes no targets", "remove them");
    }

    private void shiftCoordinates() {
        noTargets();
        detectors.shift(0, line.arguments);
    }

    private void detector() {
        parity(Bytecode.DETECT, 0);
        detectors.detector(0, line.arguments);
        detectors.shift(1, StimLine.NONE);
    }

    private void observable() {
        arguments(1, 1);
        double index = line.arguments[0];
        require(
                index == Math.rint(index) && index >= 0 && index < MAX_OBSERVABLES,
                "needs a whole number below " + MAX_OBSERVABLES,
                "number the observables from 0");
        parity(Bytecode.OBSERVE, (int) index);
    }

    private void parity(int op, int index) {
        targets(1, StimLine.RECORD);
        code.add(Bytecode.CLEAR, 0);
        for (int i = 0; i < line.count; i++) {
            if (!has(i, StimLine.RECORD)) {
                throw line.error(i, "'" + line.name + "' takes results, not qubits", "write it like rec[-1]");
            }
            code.add(Bytecode.PARITY, value(i));
        }
        code.add(op, index);
    }
}
