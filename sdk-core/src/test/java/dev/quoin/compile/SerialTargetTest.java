package dev.quoin.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.noise.Channels;
import dev.quoin.noise.NoiseModel;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Targets;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SerialTargetTest {
    @SuppressWarnings({"unchecked", "BanSerializableRead"})
    private static <T> T copy(T value) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    @Property(tries = 15, seed = "1")
    void targetsCompilersAndNoiseDoTheSameAfterBeingSent(@ForAll long seed) throws Exception {
        Target target = Targets.random(4, seed).toBuilder()
                .property(Targets.random(4, seed).qubits().get(0), Target.Property.T1, 1e-4)
                .duration(GateType.X, 1e-7)
                .dt(1e-9)
                .maxShots(9)
                .build();
        assertThat(copy(target)).isEqualTo(target);

        Circuit circuit = new RandomCircuits(seed).of(3, 4, GateType.U, GateType.CX);
        Compiler compiler = Compiler.to(target).epsilon(0.1).seed(seed).remove(Stage.OPTIMIZE);
        Compilation compiled = compiler.compile(circuit);
        Compilation sent = copy(copy(compiler).compile(circuit));
        assertThat(sent.circuit()).isEqualTo(compiled.circuit());
        assertThat(sent.globalPhase()).isEqualTo(compiled.globalPhase());

        NoiseModel noise = NoiseModel.of(target).onGates(Channels.bitFlip(0.1)).readoutError(0.1, 0.2, 1);
        assertThat(copy(noise).applyTo(compiled.circuit(), warning -> {}))
                .isEqualTo(noise.applyTo(compiled.circuit(), warning -> {}));
    }
}
