package dev.quoin.circuit.internal;

import static dev.quoin.reference.Programs.operations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalMeasurementsTest {
    @Test
    void aMeasurementWaitsUnlessItsQubitOrItsBitIsUsedLater() {
        TerminalMeasurements split = TerminalMeasurements.of(operations(
                3, "c[0] = measure q[0]; c[1] = measure q[1]; c[2] = measure q[2]; h q[1]; if (c[2]) x q[1];"));
        assertThat(split.measurements()).isEqualTo(operations(3, "c[0] = measure q[0];"));
        assertThat(split.body())
                .isEqualTo(operations(3, "c[1] = measure q[1]; c[2] = measure q[2]; h q[1]; if (c[2]) x q[1];"));
    }

    @Test
    void aBarrierHoldsAMeasurementOnlyBeforeLaterWork() {
        List<Operation> held = operations(2, "c[0] = measure q[0]; barrier q; h q[1];");
        assertThat(TerminalMeasurements.withinBarriers(held).measurements()).isEmpty();
        assertThat(TerminalMeasurements.of(held).measurements()).isEqualTo(held.subList(0, 1));
        assertThat(TerminalMeasurements.withinBarriers(operations(2, "c[0] = measure q[0]; barrier q;"))
                        .body())
                .isEmpty();
    }

    @Test
    void anObservableReplacesOnlyTheMeasurementsThatTheUserWroteLast() {
        List<Operation> written = operations(2, "c[0] = measure q[0]; x q[0]; x q[0]; c[1] = measure q[1]; id q[1];");
        List<Operation> compiled = operations(2, "c[0] = measure q[0]; c[1] = measure q[1]; id q[1];");
        assertThat(TerminalMeasurements.forObservables(compiled, written).body())
                .isEqualTo(compiled.subList(0, 1));
    }

    @Test
    void onlyResetsOfUntouchedQubitsAreDropped() {
        assertThat(TerminalMeasurements.withoutInitialResets(operations(2, "barrier q; h q[0]; reset q;")))
                .isEqualTo(operations(2, "barrier q; h q[0]; reset q[0];"));
    }

    @Test
    void aKeyHasItsFirstBitRightmostAndNoScratch() {
        CircuitBuilder builder = Circuit.builder(1, 2);
        builder.addRegister("work", Register.Kind.SCRATCH, 2);
        builder.addBits("d", 1);
        assertThat(OutcomeKeys.bits(builder.build())).containsExactly(0, 1, 4);
        assertThat(OutcomeKeys.key(3, bit -> bit == 0)).isEqualTo("001");
    }
}
