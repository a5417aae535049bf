package dev.quoin.algorithms;

import dev.quoin.algorithms.internal.CircuitParts;
import dev.quoin.algorithms.internal.Formula;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.pauli.CliffordTableau;
import dev.quoin.circuit.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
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

    private final List<PauliString> generators;
    private final int qubits;
    /** Takes the stabilizer to Z on each qubit from {@link #logical} up. */
    private final List<Operation.Apply> decoding = new ArrayList<>();

    private final Map<Gate, CliffordTableau> tableaus = new ConcurrentHashMap<>();

    private int logical;

    private StabilizerCode(List<PauliString> generators, int qubits) {
        CircuitParts.require(
                qubits > 0 && generators.size() <= Formula.MAX_BITS,
                "a code needs from 1 to " + Formula.MAX_BITS + " generators");
        CircuitParts.require(
                generators.stream().allMatch(first -> generators.stream().allMatch(first::commutesWith)),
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
        return new StabilizerCode(
                Arrays.stream(generators).map(StabilizerCode::parse).toList(), qubits);
    }

    private static PauliString parse(String text) {
        PauliSum sum = PauliSum.parse(text);
        PauliSum.Term term = sum.terms().get(0);
        CircuitParts.require(
                sum.terms().size() == 1 && Math.abs(term.coefficient()) == 1 && sum.qubits() <= Formula.MAX_BITS,
                "a generator is one signed product on qubits below " + Formula.MAX_BITS
                        + ", such as '-X0 Z1', but got '" + text + "'");
        PauliString letters = PauliString.of(term.factors());
        return term.coefficient() < 0 ? letters.negate() : letters;
    }

    private PauliString decoded(PauliString pauli) {
        PauliString current = pauli;
        for (Operation.Apply gate : decoding) {
            current = tableaus.computeIfAbsent(
                            gate.gate(), key -> CliffordTableau.of(key.matrix()).orElseThrow())
                    .conjugateOn(gate.qubits(), current);
        }
        return current;
    }

    /** Extends the decoding so that it takes a generator to Z on one more qubit, unless it depends on the earlier ones. */
    private void isolate(PauliString generator) {
        PauliString seen = decoded(generator);
        int[] support = seen.support().stream().filter(qubit -> qubit < logical).toArray();
        if (support.length == 0) {
            CircuitParts.require(seen.sign() > 0, "the generators' signs contradict each other");
            return;
        }
        int root = --logical;
        for (int qubit : support) {
            if (seen.hasX(qubit) && seen.hasZ(qubit)) {
                decoding.add(GateType.S.gate().on(qubit));
            }
            if (seen.hasX(qubit)) {
                decoding.add(GateType.H.gate().on(qubit));
            }
        }
        if (support[support.length - 1] != root) {
            decoding.add(GateType.CX.gate().on(root, support[0]));
        }
        Arrays.stream(support)
                .filter(qubit -> qubit != root)
                .forEach(qubit -> decoding.add(GateType.CX.gate().on(qubit, root)));
        if (decoded(generator).sign() < 0) {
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
                        PauliString.IDENTITY,
                        0,
                        weight,
                        error -> syndrome(error) == 0
                                && decoded(error).support().stream().anyMatch(qubit -> qubit < logical)))
                .findFirst()
                .orElseThrow();
    }

    /** Whether the test holds for {@code start} times some product of this weight on the qubits from {@code from} up. */
    private boolean anyError(PauliString start, int from, int weight, Predicate<PauliString> test) {
        if (weight == 0) {
            return test.test(start);
        }
        for (int qubit = from; qubit < qubits; qubit++) {
            for (PauliSum.Pauli letter : List.of(PauliSum.Pauli.X, PauliSum.Pauli.Z, PauliSum.Pauli.Y)) {
                if (anyError(start.times(PauliString.of(letter, qubit)), qubit + 1, weight - 1, test)) {
                    return true;
                }
            }
        }
        return false;
    }

    private long syndrome(PauliString error) {
        return IntStream.range(0, generators.size())
                .mapToLong(i -> generators.get(i).commutesWith(error) ? 0 : 1L << i)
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
            PauliString generator = generators.get(i);
            int helper = helpers.get(i);
            builder.h(helper);
            generator
                    .factors()
                    .forEach((qubit, letter) ->
                            builder.apply(GateType.valueOf("C" + letter).gate(), helper, qubit));
            (generator.sign() < 0 ? builder.z(helper) : builder).h(helper).measure(helper, i);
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
            anyError(PauliString.IDENTITY, 0, weight, error -> {
                table.computeIfAbsent(
                        syndrome(error),
                        key -> Circuit.builder(qubits).addAll(error.gates()).build());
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
