package dev.quoin.remote.internal.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.IntNode;
import dev.quoin.remote.FakeProvider;
import dev.quoin.remote.spi.DeviceStatus;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LeastBusyTest {
    private static DeviceStatus online(String name) {
        return DeviceStatus.of(name, DeviceStatus.Availability.ONLINE);
    }

    private static String choose(int minQubits, DeviceStatus... devices) {
        return LeastBusy.of(
                List.of(devices), new FakeProvider().settings(Map.of("minQubits", Integer.toString(minQubits))));
    }

    @Test
    void theFewestJobsWinAndThenTheShortestWait() {
        DeviceStatus many = online("many").withQueuedJobs(new IntNode(9));
        DeviceStatus few = online("few").withQueuedJobs(new IntNode(2));
        DeviceStatus slow = online("slow").withQueueTime(new IntNode(60), ChronoUnit.SECONDS);
        DeviceStatus soon = online("soon").withQueueTime(new IntNode(1), ChronoUnit.SECONDS);
        assertThat(choose(1, soon, many, few)).isEqualTo("few");
        assertThat(choose(1, online("silent"), slow, soon)).isEqualTo("soon");
    }

    @Test
    void onlyAQuantumComputerThatIsOnlineAndWideEnoughIsChosen() {
        DeviceStatus simulator = online("simulator").withSimulator(true);
        DeviceStatus offline = DeviceStatus.of("offline", DeviceStatus.Availability.OFFLINE);
        DeviceStatus narrow = online("narrow").withQubits(new IntNode(4));
        DeviceStatus wide = online("wide").withQubits(new IntNode(5));
        assertThat(choose(1, simulator, offline, narrow)).isEqualTo("narrow");
        assertThat(choose(5, online("unmeasured"), narrow, wide)).isEqualTo("wide");
        assertThatThrownBy(() -> choose(6, wide)).hasMessageContaining("known to have 6 qubits");
        assertThatThrownBy(() -> choose(1, simulator, offline)).hasMessageContaining("no quantum computer online;");
    }
}
