package dev.quoin.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.reference.Slow;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class JobModelTest {
    @ParameterizedTest
    @ValueSource(strings = {"aqt", "azure", "braket", "ibm", "ionq", "iqm"})
    void noJobIsLostBilledTwiceBilledAfterItsCancelOrLeftWaiting(String provider) throws IOException {
        JobsBenchmark.Outcome outcome = JobsBenchmark.run(provider, 300, 1, true);
        assertThat(outcome.violations()).isEmpty();
        assertThat(outcome.tally()).containsKeys("faults", "crashes", "cancels", "done", "cancelled");
    }

    /** In this sequence a job is refused while another in its batch is lost, at a provider that cannot be searched. */
    @Test
    void resendingARefusedJobBillsNoOtherTwice() throws IOException {
        assertThat(JobsBenchmark.run("iqm", 100, 5, true).violations()).isEmpty();
    }

    @Test
    void theCheckSeesAUserWhoResendsWithoutLooking() throws IOException {
        assertThat(JobsBenchmark.run("aqt", 200, 1, false).violations())
                .anyMatch(violation -> violation.contains("billed twice"))
                .anyMatch(violation -> violation.contains("lost"));
    }
}
