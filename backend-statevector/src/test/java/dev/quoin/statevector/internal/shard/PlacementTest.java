package dev.quoin.statevector.internal.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.reference.Programs;
import org.junit.jupiter.api.Test;

class PlacementTest {
    @Test
    void aHighQubitIsBroughtInForATargetAndNotForAControl() {
        Placement start = new Placement(8, 6);
        assertThat(start.plan(Programs.operations(8, "h q[1]; cx q[7], q[1];")))
                .singleElement()
                .satisfies(leg -> assertThat(leg.arriving()).isEmpty());
        Placement.Leg leg = start.plan(Programs.operations(8, "h q[7];")).get(0);
        assertThat(leg.arriving()).containsExactly(7);
        assertThat(leg.after().place(1 << 7)).isEqualTo(1L << leg.leaving().get(0));
    }
}
