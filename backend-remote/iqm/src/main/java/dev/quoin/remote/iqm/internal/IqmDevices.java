package dev.quoin.remote.iqm.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import dev.quoin.compile.TargetBuilder;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a device from its architecture, its quality metrics and its limits. The last two may be missing. */
final class IqmDevices {
    private final IqmArchitecture architecture;
    private final Map<String, Double> figures = new HashMap<>();

    private IqmDevices(JsonNode architecture, JsonNode metrics) {
        this.architecture = new IqmArchitecture(architecture);
        JsonNodes.values(metrics.path("observations"))
                .filter(observation -> !observation.path("invalid").asBoolean()
                        && observation.path("value").isNumber())
                .forEach(observation -> figures.put(
                        observation.path("dut_field").asText(),
                        observation.get("value").asDouble()));
    }

    static Device read(String name, JsonNode architecture, JsonNode metrics, JsonNode limits) {
        TargetBuilder target = new IqmDevices(architecture, metrics).target(name);
        DeviceStatus.count(limits.path("max_instructions_per_circuit")).ifPresent(target::maxOperations);
        long executions = limits.path("max_executions_per_job").asLong(1_000_000);
        target.maxShots(
                Math.min(executions, limits.path("max_shots_per_circuit").asLong(executions)));
        return new Device(
                name,
                target.build(),
                new Device.Limits(1, limits.path("max_circuits_per_job").asInt(100), executions, Long.MAX_VALUE, true),
                architecture);
    }

    private TargetBuilder target(String name) {
        Set<Integer> qubits = architecture.qubits();
        if (qubits.isEmpty()) {
            throw new QuoinException("iqm's " + name + " has no calibrated qubit now; try again after its calibration");
        }
        List<Target.Feature> features =
                new ArrayList<>(List.of(Target.Feature.MID_CIRCUIT_MEASUREMENT, Target.Feature.DELAY));
        if (qubits.stream().anyMatch(qubit -> architecture.has("cc_prx", architecture.name(qubit)))) {
            features.addAll(List.of(Target.Feature.RESET, Target.Feature.CONDITIONS));
        }
        TargetBuilder target = Target.builder(qubits)
                .name("iqm:" + name)
                .gates("prx", "cz")
                .allToAll(false)
                .features(features.toArray(Target.Feature[]::new));
        for (int qubit : qubits) {
            calibrate(target, qubit);
            qubits.stream().filter(other -> other > qubit).forEach(other -> link(target, qubit, other));
        }
        return target;
    }

    private void calibrate(TargetBuilder target, int qubit) {
        List<String> locus = List.of(architecture.name(qubit));
        String model = "characterization.model." + locus.get(0);
        Device.set(target, qubit, Target.Property.T1, figure(model + ".t1_time"));
        Device.set(target, qubit, Target.Property.T2, figure(model + ".t2_time"));
        Device.set(
                target, qubit, Target.Property.GATE_ERROR, Device.infidelity(fidelity("rb", "prx", locus, ":par=d2")));
        Device.set(
                target,
                qubit,
                Target.Property.READOUT_ERROR,
                Device.infidelity(fidelity("ssro", "measure", locus, "")));
    }

    /** A pair of MOVEs is benchmarked as one, so each different step counts once. */
    private void link(TargetBuilder target, int first, int second) {
        List<IqmArchitecture.Step> steps = architecture.cz(first, second);
        if (steps.isEmpty()) {
            return;
        }
        target.link(first, second);
        double error = Device.infidelity(steps.stream()
                .distinct()
                .mapToDouble(step -> fidelity("irb", step.gate(), step.locus(), ":par=d2"))
                .reduce(1, (a, b) -> a * b));
        if (!Double.isNaN(error)) {
            target.linkError(first, second, error);
        }
    }

    private double fidelity(String method, String gate, List<String> locus, String suffix) {
        return figure(String.join(
                ".",
                "metrics",
                method,
                gate,
                architecture.implementation(gate, locus).orElse(""),
                String.join("__", locus),
                "fidelity" + suffix));
    }

    private double figure(String name) {
        return figures.getOrDefault(name, Double.NaN);
    }
}
