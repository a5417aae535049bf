package dev.quoin.noise;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The noise that a calibration implies. Its errors are average gate infidelities, as providers report them. */
final class DeviceNoise implements NoiseModel.Rule {
    private final Target device;
    private final Map<List<Object>, List<Operation>> known = new ConcurrentHashMap<>();

    DeviceNoise(Target device) {
        this.device = device;
        if (device.linkErrors().isEmpty()
                && device.qubits().stream()
                        .allMatch(qubit -> Stream.of(Target.Property.values())
                                .allMatch(property ->
                                        device.property(qubit, property).isEmpty()))) {
            throw new QuoinException("'" + device.name()
                    + "' has no calibration to derive noise from; choose a device that has, or write a noise file");
        }
    }

    @Override
    public void add(Operation operation, List<Operation> before, List<Operation> after) {
        if (operation instanceof Operation.Measure measure) {
            property(measure.qubit(), Target.Property.READOUT_ERROR)
                    .ifPresent(p -> after.add(new Operation.ReadoutError(measure.bit(), p, p)));
        } else if (operation instanceof Operation.Delay delay) {
            after.addAll(relaxation(delay.qubits(), NoiseModel.seconds(delay)));
        } else if (operation instanceof Operation.Apply apply && !isVirtual(apply.gate())) {
            double time = apply.gate() instanceof Gate.Standard standard
                    ? device.duration(standard.type()).orElse(0)
                    : 0;
            after.addAll(known.computeIfAbsent(List.of(time, apply.qubits()), key -> gateNoise(apply, time)));
        }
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

    private static boolean isVirtual(Gate gate) {
        if (gate instanceof Gate.Standard standard && gate.qubits() == 1) {
            return Set.of(
                            GateType.RZ,
                            GateType.P,
                            GateType.U1,
                            GateType.Z,
                            GateType.S,
                            GateType.SDG,
                            GateType.T,
                            GateType.TDG)
                    .contains(standard.type());
        }
        return gate.qubits() == 0
                || (gate.qubits() == 1 && gate.isConstant() && gate.matrix().isDiagonal(0));
    }

    private List<Operation> gateNoise(Operation.Apply gate, double time) {
        List<Integer> qubits = gate.qubits();
        int first = qubits.get(0);
        int last = qubits.get(qubits.size() - 1);
        if (qubits.size() > 2 || (first != last && !device.connects(first, last) && !device.connects(last, first))) {
            throw uncompiled("'" + gate.name() + "' on qubits " + qubits);
        }
        double error =
                (first == last ? property(first, Target.Property.GATE_ERROR) : device.linkError(first, last)).orElse(0);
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
}
