package dev.quoin.mitigation.internal.circuits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Targets;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldingTest {

    /** A gate's inverse may need several of the device's, but never on these sets, which are those of real devices. */
    @ParameterizedTest
    @ValueSource(
            strings = {"cz rz sx x", "ecr rz sx x", "prx cz", "ionq zz", "ionq ms", "aqt", "rigetti", "fractional"})
    void foldedAndTwirledCircuitsDoTheSameWithExactlySoManyTwoQubitGates(String gates) {
        Target target = Targets.GATE_SETS.get(gates).apply(Targets.line(3)).build();
        try (Backend backend = Backends.open("statevector")) {
            DeviceGates device = new DeviceGates(backend, Optional.of(Compiler.to(target)));
            Circuit compiled = device.compile(new RandomCircuits(5).unitary(3, 8))
                    .orElseThrow()
                    .circuit();
            Folding folding = new Folding(compiled.operations());
            SplittableRandom random = new SplittableRandom(1);
            for (double factor : List.of(1.0, 1.7, 3.0)) {
                Circuit sent = device.translate(compiled.withOperations(
                        new Twirling(Assertions::fail).twirl(folding.fold(factor, random), random)));
                assertThat(target.objection(sent)).isEmpty();
                assertThat(Reference.matrix(sent).distance(Reference.matrix(compiled)))
                        .isLessThan(1e-7);
                assertThat((double) sent.twoQubitCount() / (double) compiled.twoQubitCount())
                        .isCloseTo(folding.reached(factor), within(1e-9))
                        .isCloseTo(factor, within(0.2));
            }
        }
    }
}
