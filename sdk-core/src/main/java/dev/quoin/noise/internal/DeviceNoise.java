package dev.quoin.noise.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.GateTraits;
import dev.quoin.circuit.internal.Schedule;
import dev.quoin.compile.Target;
import dev.quoin.noise.Channels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The noise that a calibration implies. Its errors are average gate infidelities, as providers report them. */
public final class DeviceNoise implements NoiseRule {
    private static final long serialVersionUID = 1;
    private final Target device;
    private final Map<List<Object>, List<Operation>> known = new ConcurrentHashMap<>();

    /** Refuses a device that has no calibration. */
    public DeviceNoise(Target device) {
        this.device = device;
        if (device.linkErrors().isEmpty()
                && device.linkGates().stream().allMatch(gate -> gate.error().isEmpty())
                && device.qubits().stream()
                        .allMatch(qubit -> Stream.of(Target.Property.values())
                                .allMatch(property ->
                                        device.property(qubit, property).isEmpty()))) {
            throw new QuoinException("'" + device.name()
                    + "' has no calibration to derive noise from; choose a device that has, or write a noise file");
        }
    }

    @Override
    public void add(NoiseSite site, List<Operation> before, List<Operation> after) {
        Operation operation = site.operation();
        if (operation instanceof Operation.Measure measure) {
            double either =
                    property(measure.qubit(), Target.Property.READOUT_ERROR).orElse(0);
            double zeroToOne = property(measure.qubit(), Target.Property.READOUT_ZERO_TO_ONE)
                    .orElse(either);
            double oneToZero = property(measure.qubit(), Target.Property.READOUT_ONE_TO_ZERO)
                    .orElse(either);
            if (zeroToOne + oneToZero > 0) {
                after.add(new Operation.ReadoutError(measure.bit(), zeroToOne, oneToZero));
            }
        } else if (operation instanceof Operation.Delay || (operation.name().equals("id") && duration(operation) > 0)) {
            after.addAll(relaxation(operation.qubits(), duration(operation)));
        } else if (operation instanceof Operation.Apply apply && !GateTraits.isVirtual(apply.gate())) {
            double time = duration(apply);
            after.addAll(
                    known.computeIfAbsent(List.of(apply.name(), time, apply.qubits()), key -> gateNoise(apply, time)));
        }
    }

    Circuit inSeconds(Circuit circuit) {
        return Schedule.delaysInSeconds(circuit, device.dt());
    }

    @Override
    public List<Operation> whileWaiting(int qubit, double seconds) {
        return relaxation(List.of(qubit), seconds);
    }

    /** Adds the noise of each qubit while it waits for others. */
    List<Operation> addWaiting(List<Operation> operations, Schedule.Waiting noise) {
        Map<List<Object>, List<Operation>> waits = new HashMap<>();
        return Schedule.fillWaits(
                operations,
                this::duration,
                (qubit, seconds) -> waits.computeIfAbsent(List.of(qubit, seconds), key -> noise.fill(qubit, seconds)));
    }

    private double duration(Operation operation) {
        return operation instanceof Operation.Delay delay ? NoiseRule.seconds(delay) : device.duration(operation);
    }

    private OptionalDouble property(int qubit, Target.Property property) {
        if (!device.hasQubit(qubit)) {
            throw uncompiled("qubit " + qubit);
        }
        return device.property(qubit, property);
    }

    private QuoinException uncompiled(String what) {
        return new QuoinException("'" + device.name() + "' has no " + what
                + ", so its noise there is unknown; compile the circuit for the device first");
    }

    private List<Operation> gateNoise(Operation.Apply gate, double time) {
        List<Integer> qubits = gate.qubits();
        int first = qubits.get(0);
        int last = qubits.get(qubits.size() - 1);
        if (qubits.size() > 2 || (first != last && !device.connects(first, last) && !device.connects(last, first))) {
            throw uncompiled("'" + gate.name() + "' on qubits " + qubits);
        }
        double error = (first == last
                        ? property(first, Target.Property.GATE_ERROR)
                        : GateType.named(gate.name())
                                .map(type -> device.linkError(type, first, last))
                                .orElseGet(() -> device.linkError(first, last)))
                .orElse(0);
        List<Operation> noise = relaxation(qubits, time);
        double relaxed = 1;
        for (Operation each : noise) {
            relaxed *= ((Operation.Noise) each)
                    .channel().kraus().stream()
                            .mapToDouble(operator -> operator.trace().absSquared() / 4)
                            .sum();
        }
        // In process fidelities, a Pauli error with probability p takes F to (1 − p)·F + p·(1 − F)/(d² − 1).
        int d = 1 << qubits.size();
        double wanted = 1 - error * (d + 1) / d;
        double p = Math.min(1 - 1.0 / (d * d), (relaxed - wanted) / (relaxed - (1 - relaxed) / (d * d - 1)));
        if (p > 0) {
            noise.add(new Operation.Noise(Channels.depolarizing(p, qubits.size()), qubits));
        }
        return noise;
    }

    private List<Operation> relaxation(List<Integer> qubits, double time) {
        List<Operation> noise = new ArrayList<>();
        for (int qubit : qubits) {
            double t1 = property(qubit, Target.Property.T1).orElse(Double.POSITIVE_INFINITY);
            // Measured values sometimes break the bound that physics sets.
            double t2 = Math.min(2 * t1, property(qubit, Target.Property.T2).orElse(2 * t1));
            if (time > 0 && t2 > 0 && Double.isFinite(t2)) {
                noise.add(new Operation.Noise(Channels.thermalRelaxation(t1, t2, time), List.of(qubit)));
            }
        }
        return noise;
    }

    /** What it has worked out so far stays behind. */
    private Object writeReplace() {
        return new DeviceNoise(device);
    }
}
