package dev.quoin.noise.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.noise.NoiseModel;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Reference;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceNoiseTest {
    private static TargetBuilder device() {
        TargetBuilder device =
                Target.builder(2).gates("x", "sx", "rz", "cz", "id").dt(1e-8).duration(GateType.ID, 1e-5);
        return device.property(0, Target.Property.T1, 1e-4);
    }

    private static Map<String, Double> run(String statements, TargetBuilder device) {
        Circuit circuit = Qasm.parse("include \"stdgates.inc\"; bit c; " + statements);
        return Reference.distribution(NoiseModel.of(device.build())
                .applyTo(Compiler.to(device.build()).compile(circuit).circuit()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x $0; delay[3000dt] $0; c = measure $0;|30",
                "x $0; id $0; id $0; c = measure $0; id $0;|20",
                "x $0; delay[30us] $1; cz $0, $1; c = measure $0;|30",
                "x $0; delay[30us] $1; c = measure $0;|30",
                "x $0; c = measure $0; barrier $0, $1; delay[30us] $1;|0",
                "x $0; barrier $0, $1; delay[30us] $1; delay[10us] $0; barrier $0, $1; c = measure $0;|30",
                "x $0; c = measure $1; x $1; c = measure $0;|5",
                "x $0; c = measure $1; if (c) { delay[20us] $1; } c = measure $0;|25",
                "x $0; x $1; c = measure $1; while (c) { delay[10us] $1; reset $1; c = measure $1; } c = measure $0;|22"
            })
    void aQubitRelaxesForAsLongAsItWaits(String statements, double microseconds) {
        assertThat(run(statements, device().measurementDuration(5e-6).resetDuration(2e-6))
                        .get("1"))
                .isCloseTo(Math.exp(-microseconds / 100), within(1e-12));
    }

    @Test
    void bothReadoutErrorsAreUsedWhereTheyAreKnown() {
        TargetBuilder device = device().property(0, Target.Property.READOUT_ERROR, 0.2)
                .property(0, Target.Property.READOUT_ZERO_TO_ONE, 0.1)
                .property(0, Target.Property.READOUT_ONE_TO_ZERO, 0.3);
        assertThat(run("c = measure $0;", device).get("1")).isCloseTo(0.1, within(1e-12));
        assertThat(run("x $0; c = measure $0;", device).get("0")).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void aTwoQubitGateGetsItsLinksError() {
        Circuit cz = Circuit.builder(2).cz(0, 1).build();
        assertThat(Reference.distribution(
                                NoiseModel.of(device().linkError(0, 1, 0.01).build())
                                        .applyTo(cz))
                        .get("00"))
                .isCloseTo(0.99, within(1e-12));
    }
}
