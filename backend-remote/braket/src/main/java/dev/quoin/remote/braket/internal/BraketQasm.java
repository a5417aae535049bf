package dev.quoin.remote.braket.internal;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Run;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes Braket's dialect of OpenQASM 3: no include, one register of bits, and each qubit measured once, in order. */
final class BraketQasm {
    private BraketQasm() {}

    static String write(Device device, Run run) {
        boolean verbatim = BraketDevices.isVerbatim(device.description());
        List<Integer> qubits = verbatim
                ? List.copyOf(run.qubits())
                : IntStream.rangeClosed(0, run.qubits().last()).boxed().toList();
        IntFunction<String> name = qubit -> verbatim ? "$" + qubit : "q[" + qubit + "]";
        StringBuilder gates = new StringBuilder();
        Set<Integer> idle = new TreeSet<>(qubits);
        boolean barriers = BraketDevices.operations(device.description()).contains("barrier")
                && !run.gates().isEmpty();
        for (Operation operation : run.circuit().operations()) {
            if (barriers && operation instanceof Operation.Barrier) {
                // A qubit that only a barrier names would have to be measured too.
                List<String> fenced = operation.qubits().stream()
                        .filter(qubits::contains)
                        .map(name::apply)
                        .toList();
                gates.append(fenced.isEmpty() ? "" : "barrier " + String.join(", ", fenced) + ";\n");
            }
            if (!(operation instanceof Operation.Apply gate)) {
                continue;
            }
            List<Expr> angles = gate.gate().expressions();
            gates.append(BraketDevices.NAMES.get(((Gate.Standard) gate.gate()).type()))
                    .append(
                            angles.isEmpty()
                                    ? ""
                                    : angles.stream()
                                            .map(angle -> BigDecimal.valueOf(angle.value())
                                                    .toPlainString())
                                            .collect(Collectors.joining(", ", "(", ")")))
                    .append(gate.qubits().stream().map(name::apply).collect(Collectors.joining(", ", " ", ";\n")));
            gate.qubits().forEach(idle::remove);
        }
        StringBuilder out = new StringBuilder("OPENQASM 3.0;\nbit[" + qubits.size() + "] b;\n");
        if (!verbatim) {
            out.append("qubit[" + qubits.size() + "] q;\n").append(gates);
            // Simulators want every declared qubit used.
            String nothing = BraketDevices.operations(device.description()).contains("i") ? "i " : "rz(0.0) ";
            idle.forEach(qubit -> out.append(nothing + name.apply(qubit) + ";\n"));
        } else if (!gates.isEmpty()) {
            out.append("#pragma braket verbatim\nbox{\n").append(gates).append("}\n");
        }
        IntStream.range(0, qubits.size())
                .forEach(i -> out.append("b[" + i + "] = measure " + name.apply(qubits.get(i)) + ";\n"));
        return out.toString();
    }
}
