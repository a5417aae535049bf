package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.Check;
import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.algorithms.internal.Formula;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An error-correcting code, given by commuting Pauli products. They need not be independent. Immutable.
 *
 * <pre>{@code
 * StabilizerCode code = StabilizerCode.of("X0 X1 X2 X3", "Z0 Z1 Z2 Z3");
 * }</pre>
 */
public final class StabilizerCode {
    /** Corrects one bit flip. Its three checks compare qubits 0 and 1, 0 and 2, and 1 and 2. */
    public static final StabilizerCode BIT_FLIP = of("Z0 Z1", "Z0 Z2", "Z1 Z2");

    /** The smallest code that corrects any error on one qubit. */
    public static final StabilizerCode FIVE_QUBIT = of("XZZXI", "IXZZX", "XIXZZ", "ZXIXZ");

    /** Steane's code on seven qubits. */
    public static final StabilizerCode STEANE = of("XXXXIII", "XXIIXXI", "XIXIXIX", "ZZZZIII", "ZZIIZZI", "ZIZIZIZ");

    /** Shor's code on nine qubits. */
    public static final StabilizerCode SHOR =
            of("Z0 Z1", "Z1 Z2", "Z3 Z4", "Z4 Z5", "Z6 Z7", "Z7 Z8", "IIIXXXXXX", "XXXXXXIII");

    private static final int MAX_TABLE_BITS = 16;

    private final List<Check> generators;
    private final int qubits;
    /** Takes the stabilizer to Z on each qubit from {@link #logical} up. */
    private final List<Operation> decoding = new ArrayList<>();

    private int logical;

    private StabilizerCode(List<Check> generators, int qubits) {
        CircuitParts.require(
                qubits > 0 && generators.size() <= Formula.MAX_BITS,
                "a code needs from 1 to " + Formula.MAX_BITS + " generators");
        CircuitParts.require(
                generators.stream().allMatch(first -> generators.stream().allMatch(first::commutes)),
                "the generators must all commute");
        this.generators = generators;
        this.qubits = qubits;
        logical = qubits;
        generators.forEach(this::isolate);
    }

    /** The code with these generators, each written as for {@link PauliSum#parse}. */
    public static StabilizerCode of(String... generators) {
        int qubits = Arrays.stream(generators)
                .mapToInt(text -> text.matches("[-+]?[IXYZ]+")
                        ? text.replaceAll("[-+]", "").length()
                        : PauliSum.parse(text).qubits())
                .max()
                .orElse(0);
        return new StabilizerCode(Arrays.stream(generators).map(Check::parse).toList(), qubits);
    }

    private Check decoded(Check check) {
        Check current = check;
        for (Operation gate : decoding) {
            current = current.after(gate);
        }
        return current;
    }

    private void isolate(Check generator) {
        Check seen = decoded(generator);
        int[] support =
                Arrays.stream(seen.support()).filter(qubit -> qubit < logical).toArray();
        if (support.length == 0) {
            CircuitParts.require(!seen.negative(), "the generators' signs contradict each other");
            return;
        }
        int root = --logical;
        for (int qubit : support) {
            List<GateType> basisChange = seen.letter(qubit) == GateType.Y
                    ? List.of(GateType.S, GateType.H)
                    : seen.letter(qubit) == GateType.X ? List.of(GateType.H) : List.of();
            basisChange.forEach(type -> decoding.add(type.gate().on(qubit)));
        }
        if (support[support.length - 1] != root) {
            decoding.add(GateType.CX.gate().on(root, support[0]));
        }
        Arrays.stream(support)
                .filter(qubit -> qubit != root)
                .forEach(qubit -> decoding.add(GateType.CX.gate().on(qubit, root)));
        if (decoded(generator).negative()) {
            decoding.add(GateType.X.gate().on(root));
        }
    }

    /** The number of physical qubits. */
    public int qubits() {
        return qubits;
    }

    /** The number of qubits that it protects. */
    public int logicalQubits() {
        return logical;
    }

    /** The least weight of a Pauli product that commutes with the stabilizer and lies outside it. The search is exhaustive. */
    public int distance() {
        CircuitParts.require(logical > 0, "a code with no logical qubits has no distance");
        return IntStream.rangeClosed(1, qubits)
                .filter(weight -> anyError(
                        new Check(0, 0, false),
                        0,
                        weight,
                        error -> syndrome(error) == 0
                                && Arrays.stream(decoded(error).support()).anyMatch(qubit -> qubit < logical)))
                .findFirst()
                .orElseThrow();
    }

    private boolean anyError(Check start, int from, int weight, Predicate<Check> test) {
        return weight == 0
                ? test.test(start)
                : IntStream.range(3 * from, 3 * qubits).anyMatch(choice -> {
                    long bit = 1L << (choice / 3);
                    return anyError(
                            new Check(
                                    start.x() | (choice % 3 == 1 ? 0 : bit),
                                    start.z() | (choice % 3 == 0 ? 0 : bit),
                                    false),
                            choice / 3 + 1,
                            weight - 1,
                            test);
                });
    }

    private long syndrome(Check error) {
        return IntStream.range(0, generators.size())
                .mapToLong(i -> generators.get(i).commutes(error) ? 0 : 1L << i)
                .sum();
    }

    /** Takes a state on the first {@link #logicalQubits}, with the rest 0, into the code. */
    public Circuit encoder() {
        return Circuit.builder(qubits).addAll(decoding).build().inverse();
    }

    /** Measures each generator, through one more qubit each, into bit i of a register "syndrome". */
    public Circuit syndromeCircuit() {
        CircuitBuilder builder = Circuit.builder(qubits);
        Register helpers = builder.addQubits("helper", generators.size());
        builder.addBits("syndrome", generators.size());
        for (int i = 0; i < generators.size(); i++) {
            Check generator = generators.get(i);
            int helper = helpers.get(i);
            builder.h(helper);
            Arrays.stream(generator.support())
                    .forEach(qubit -> builder.apply(
                            GateType.named("c" + generator.letter(qubit))
                                    .orElseThrow()
                                    .gate(),
                            helper,
                            qubit));
            (generator.negative() ? builder.z(helper) : builder).h(helper).measure(helper, i);
        }
        return builder.build();
    }

    /** The lookup decoder: for each syndrome that can occur, Pauli gates of least weight that undo it. */
    public SortedMap<Long, Circuit> corrections() {
        CircuitParts.require(
                qubits - logical <= MAX_TABLE_BITS,
                "a lookup table is made for at most " + MAX_TABLE_BITS + " independent generators");
        SortedMap<Long, Circuit> table = new TreeMap<>();
        for (int weight = 0; table.size() < 1 << (qubits - logical); weight++) {
            anyError(new Check(0, 0, false), 0, weight, error -> {
                table.computeIfAbsent(
                        syndrome(error),
                        key -> Circuit.builder(qubits)
                                .addAll(Arrays.stream(error.support())
                                        .mapToObj(qubit ->
                                                error.letter(qubit).gate().on(qubit))
                                        .toList())
                                .build());
                return table.size() == 1 << (qubits - logical);
            });
        }
        return Collections.unmodifiableSortedMap(table);
    }

    /** The syndrome circuit, and then the correction that the syndrome calls for. */
    public Circuit recovery() {
        CircuitBuilder builder = syndromeCircuit().toBuilder();
        Expr syndrome = builder.build().classicalRegisters().get(0).value();
        corrections()
                .tailMap(1L)
                .forEach((value, gates) -> builder.ifThen(syndrome.isEqualTo(value), body -> body.append(gates)));
        return builder.build();
    }

    /** Prepares and encodes a state, lets {@code harm} act on it, recovers, and gives the share of shots that lost the state. */
    public Answer<Double> failureRate(Runner runner, Circuit preparation, Circuit harm, int shots) {
        CircuitParts.require(
                logical > 0 && preparation.qubits() == logical && harm.qubits() <= qubits,
                "the preparation needs " + logical + " qubit(s), and the harm at most " + qubits);
        Circuit recovery = recovery();
        Circuit encoded =
                Circuit.builder(qubits).append(preparation).append(encoder()).build();
        CircuitBuilder builder = recovery.withOperations(encoded.operations()).toBuilder()
                .append(harm)
                .append(recovery)
                .append(encoded.inverse());
        Register lost = builder.addBits("lost", logical);
        CircuitParts.range(0, logical).forEach(qubit -> builder.measure(qubit, lost.get(qubit)));
        SolverRun session = new SolverRun(runner);
        return session.answer(
                1 - session.run(builder.build(), shots, 0).register("lost").frequency("0".repeat(logical)));
    }
}
