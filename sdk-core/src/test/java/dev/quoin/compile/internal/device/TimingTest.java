package dev.quoin.compile.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Scheduling;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import org.junit.jupiter.api.Test;

class TimingTest {
    private static final Circuit PAIR = Circuit.builder(2, 2)
            .x(0)
            .rz(1, 0)
            .cx(0, 1)
            .measure(0, 0)
            .measure(1, 1)
            .build();

    private static TargetBuilder untimed() {
        return Target.builder(2).gates("x", "rz", "cx").link(0, 1);
    }

    private static TargetBuilder timed() {
        return untimed().duration(GateType.X, 1).duration(GateType.CX, 4).measurementDuration(10);
    }

    private static Operation delay(int qubit, double length, Operation.Delay.Unit unit) {
        return new Operation.Delay(qubit, length, unit);
    }

    @Test
    void aDelayIsInWholeSamplesWhereThereIsASampleTime() {
        Target sampled = timed().dt(0.25).build();
        assertThat(Timing.delay(sampled, 1, 1.3)).containsExactly(delay(1, 5, Operation.Delay.Unit.DT));
        assertThat(Timing.delay(sampled, 1, 0.1)).isEmpty();
        assertThat(Timing.delay(timed().build(), 1, 1.3)).containsExactly(delay(1, 1.3, Operation.Delay.Unit.SECONDS));
    }

    @Test
    void aGateWithSlackGoesBeforeOrAfterItsWait() {
        Circuit slack = Circuit.builder(2).x(0).x(0).x(0).x(1).cx(0, 1).build();
        Operation wait = delay(1, 2, Operation.Delay.Unit.SECONDS);
        Operation gate = GateType.X.gate().on(1);
        assertThat(Timing.schedule(slack, timed().build(), Scheduling.AS_SOON_AS_POSSIBLE)
                        .operations())
                .containsSubsequence(gate, wait);
        assertThat(Timing.schedule(slack, timed().build(), Scheduling.AS_LATE_AS_POSSIBLE)
                        .operations())
                .containsSubsequence(wait, gate);
        assertThatThrownBy(() -> Timing.schedule(slack, untimed().build(), Scheduling.AS_SOON_AS_POSSIBLE))
                .hasMessageContaining("gives no durations");
    }

    @Test
    void theDurationIsTheLongestPathIfEveryLengthIsKnown() {
        Circuit inSamples =
                Circuit.builder(2).delay(8, Operation.Delay.Unit.DT, 0).x(0).build();
        assertThat(Timing.duration(PAIR, timed().build())).hasValue(1 + 4 + 10);
        assertThat(Timing.duration(PAIR, untimed().build())).isEmpty();
        assertThat(Timing.duration(inSamples, timed().build())).isEmpty();
        assertThat(Timing.duration(inSamples, timed().dt(0.25).build())).hasValue(2 + 1);
    }

    @Test
    void successIsTheProductOverGatesAndReadoutsWithRotationsAboutZFree() {
        Target target = untimed()
                .property(0, Target.Property.GATE_ERROR, 0.1)
                .property(1, Target.Property.READOUT_ERROR, 0.2)
                .linkError(0, 1, 0.3)
                .build();
        assertThat(Timing.success(PAIR, target)).hasValueCloseTo(0.9 * 0.8 * 0.7, within(1e-12));
        assertThat(Timing.success(PAIR, timed().build())).isEmpty();
    }

    /** Waiting shrinks the Bloch vector by three factors, and the average fidelity is a half plus a sixth of their sum. */
    @Test
    void onlyAQubitThatHasLeftZeroLosesByWaiting() {
        Target target = timed().property(1, Target.Property.T1, 20)
                .property(1, Target.Property.T2, 30)
                .build();
        Circuit waits = Circuit.builder(2).x(0).x(0).x(0).x(1).cx(0, 1).build();
        double fidelity = 0.5 + (Math.exp(-2.0 / 20) + 2 * Math.exp(-2.0 / 30)) / 6;
        assertThat(Timing.success(waits, target)).hasValueCloseTo(fidelity, within(1e-12));
        assertThat(Timing.success(
                        Circuit.builder(2)
                                .delay(5, Operation.Delay.Unit.SECONDS, 1)
                                .x(1)
                                .build(),
                        target))
                .hasValue(1);
        assertThat(Calibration.idleError(2, 20, 1000)).isEqualTo(Calibration.idleError(2, 20, 40));
    }
}
