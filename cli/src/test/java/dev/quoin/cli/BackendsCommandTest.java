package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackendsCommandTest {
    @Test
    void aLineHasTheFiguresThatTheProviderGave() {
        DeviceStatus busy = DeviceStatus.of("big", Availability.ONLINE)
                .withQubits(IntNode.valueOf(156))
                .withQueuedJobs(TextNode.valueOf(">4000"))
                .withQueueTime(IntNode.valueOf(300), ChronoUnit.SECONDS)
                .withCalibrated(TextNode.valueOf("2026-01-01T01:00:00+01:00"));
        DeviceStatus silent = DeviceStatus.of("quiet", Availability.UNKNOWN)
                .withQueuedJobs(TextNode.valueOf("None"))
                .withCalibrated(TextNode.valueOf("soon"));
        assertThat(BackendsCommand.table("lab", List.of(busy, silent), Instant.parse("2026-01-01T05:30:00Z")))
                .containsExactly(
                        "lab:big    online   156 qubits, 4000 queued, average wait 5 min, calibrated 5 h ago",
                        "lab:quiet");
    }
}
