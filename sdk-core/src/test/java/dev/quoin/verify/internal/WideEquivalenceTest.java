package dev.quoin.verify.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Compiler;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Targets;
import dev.quoin.reference.WideCircuits;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WideEquivalenceTest {
    private static final Compiler LATTICE = Compiler.to(Targets.heavyHex(3).build());

    private static Verdict byStructure(Circuit source, Circuit compiled, double epsilon) {
        ComparedCircuit a = ComparedCircuit.of(source);
        ComparedCircuit b = ComparedCircuit.of(compiled);
        List<Integer> qubits = Layout.identity(a.width()).last();
        return WideEquivalence.compare(new WireMap(a, qubits, a.body()), new WireMap(b, qubits, b.body()), epsilon);
    }

    /** One gate is dropped, doubled, turned or moved to another qubit. */
    private static Circuit mutant(Circuit circuit, Random random) {
        List<Operation> gates = new ArrayList<>(circuit.operations());
        int at = random.nextInt(gates.size());
        int qubit = gates.get(at).qubits().get(0);
        switch (random.nextInt(4)) {
            case 0 -> gates.remove(at);
            case 1 -> gates.add(at, gates.get(at));
            case 2 ->
                gates.add(
                        at,
                        GateType.RX.gate(Math.pow(10, -random.nextInt(1, 8))).on(qubit));
            default -> gates.set(at, gates.get(at).mapQubits(wire -> (wire + 1) % circuit.qubits()));
        }
        return circuit.withOperations(gates);
    }

    @Property(tries = 60, seed = "87")
    void itNeverContradictsTheDenseMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        Circuit source = new RandomCircuits(seed)
                .of(4, 14, GateType.CX, GateType.CCX, GateType.H, GateType.T, GateType.RZZ, GateType.SWAP, GateType.U3);
        Circuit compiled = Compiler.to(Targets.grid(1, 5).build())
                .optimization(1)
                .compile(source)
                .circuit();

        for (int i = 0; i < 6; i++) {
            Circuit changed = i == 0 ? compiled : mutant(compiled, random);
            double epsilon = Math.pow(10, -random.nextInt(1, 10));

            assertThat(byStructure(source, changed, epsilon).answer())
                    .isIn(
                            Verdict.Answer.UNDECIDED,
                            Verifier.verify(source, changed, epsilon).answer());
        }
    }

    @Test
    void routedCircuitsOfFortyQubitsAreProvedAndTheirMutantsAreNot() {
        Random random = new Random(1);
        CircuitBuilder arithmetic = Circuit.builder(40);
        IntStream.range(0, 19).forEach(k -> arithmetic.ccx(2 * k, 2 * k + 1, 2 * k + 2));
        Circuit computed = arithmetic.build();
        for (Circuit source : List.of(
                new RandomCircuits(1)
                        .of(40, 150, GateType.CX, GateType.U3, GateType.RZZ, GateType.SWAP, GateType.CSWAP),
                computed.toBuilder().cx(38, 39).append(computed.inverse()).build())) {
            Circuit compiled = LATTICE.compile(source).circuit();

            assertThat(Verifier.verify(compiled, source).toString()).startsWith("equal (blocks)");
            for (int i = 0; i < 12; i++) {
                assertThat(Verifier.verify(source, mutant(compiled, random)).answer())
                        .isNotEqualTo(Verdict.Answer.EQUAL);
            }
        }
    }

    @Test
    void aLastGateOrALayoutThatIsWrongIsADifference() {
        Circuit source = WideCircuits.kickedIsing(5, 6, 2, 0.3);
        Circuit compiled = LATTICE.compile(source).circuit();
        List<Integer> last = new ArrayList<>(compiled.layout().orElseThrow().last());
        Circuit turned = compiled.withOperations(Stream.concat(
                        compiled.operations().stream(),
                        Stream.of(GateType.RZ.gate(1e-6).on(last.get(3))))
                .toList());
        Collections.swap(last, 0, 1);
        Circuit misplaced = compiled.toBuilder()
                .layout(new Layout(compiled.layout().orElseThrow().initial(), last))
                .build();

        assertThat(Verifier.verify(source, turned).toString()).startsWith("different (blocks)");
        assertThat(Verifier.verify(source, turned, 1e-6).answer()).isEqualTo(Verdict.Answer.EQUAL);
        assertThat(byStructure(source, misplaced, 1e-9).answer()).isEqualTo(Verdict.Answer.DIFFERENT);
    }
}
