package dev.quoin.remote.internal.dispatch;

import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.Settings;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;

/** Chooses the quantum computer with the shortest queue. */
public final class LeastBusy {
    /** What stands for it in a backend's id. */
    public static final String NAME = "least-busy";

    private LeastBusy() {}

    /**
     * Of those that are online and have the setting {@code minQubits}, the one with the fewest jobs, or else the
     * shortest wait.
     */
    public static String of(List<DeviceStatus> devices, Settings settings) {
        long least = settings.number("minQubits", 1);
        return devices.stream()
                .filter(device -> device.availability() == DeviceStatus.Availability.ONLINE && !device.simulator())
                .filter(device -> device.qubits().orElse(1) >= least)
                .min(Comparator.comparingLong(
                                (DeviceStatus device) -> device.queuedJobs().orElse(Long.MAX_VALUE))
                        .thenComparing(device -> device.queueTime().orElse(ChronoUnit.FOREVER.getDuration())))
                .orElseThrow(() -> new QuoinException(settings.provider() + " has no quantum computer online"
                        + (least > 1 ? " that is known to have " + least + " qubits" : "")
                        + "; 'quoin backends " + settings.provider() + "' shows each one's status"))
                .name();
    }
}
