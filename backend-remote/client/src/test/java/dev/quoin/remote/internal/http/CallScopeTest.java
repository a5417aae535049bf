package dev.quoin.remote.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CallScopeTest {
    @Test
    void aScopeHoldsOnlyForItsOwnCallsAndAGateOnlyUntilSomethingIsTaken() {
        CallScope.Gate gate = new CallScope.Gate() {
            @Override
            public void leaving() {}

            @Override
            public void waiting() {}
        };
        List<Boolean> seen = CallScope.polling(() -> List.of(
                CallScope.isPolling(), CallScope.submitting(gate, CallScope::isPolling), CallScope.isPolling()));
        assertThat(seen).containsExactly(true, false, true);
        assertThat(CallScope.isPolling()).isFalse();
        assertThat(CallScope.submitting(gate, CallScope::gate)).contains(gate);
        assertThat(CallScope.submitting(gate, () -> {
                    CallScope.taken();
                    return CallScope.gate();
                }))
                .isEmpty();
    }
}
