package dev.quoin.qasm.internal.write;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Register;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.StandardLibrary;
import dev.quoin.qasm.internal.eval.Directives;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes a whole program: its header, definitions and declarations, and then its statements. */
public final class ProgramWriter {
    private final Circuit circuit;
    private final Qasm.Version version;
    private final boolean old;
    private final GateWriter gates;
    private final StringBuilder out = new StringBuilder();

    /** Prepares to write a circuit that the version can express. */
    public ProgramWriter(Circuit circuit, Qasm.Version version) {
        this.circuit = circuit;
        this.version = version;
        this.old = version == Qasm.Version.V2;
        this.gates = new GateWriter(circuit, version);
    }

    /** The text of the program. */
    public String write() {
        line(old ? "OPENQASM 2.0;" : "OPENQASM 3.0;");
        line("include \"" + StandardLibrary.file(version) + "\";");
        circuit.layout().ifPresent(layout -> line(Directives.layoutLine(layout)));
        if (circuit.isPhysical() && !old) {
            line(Directives.line("qubits", Integer.toString(circuit.qubits())));
        }
        if (old) {
            declareDelays();
        }
        gates.writeDefinitions(out);
        Map<String, String> parameters = new HashMap<>();
        for (String parameter : old ? circuit.parameters() : circuit.declaredParameters()) {
            String name = claim(parameter, parameter);
            parameters.put(parameter, name);
            line("input float[64] " + name + ";");
        }
        List<String> qubits = declareQubits();
        Map<Register, String> classical = new HashMap<>();
        circuit.classicalRegisters().forEach(register -> classical.put(register, declareBits(register)));
        new StatementWriter(out, version, gates, qubits::get, parameters, classical).write(circuit.operations(), 0);
        return out.toString();
    }

    private void declareDelays() {
        Set<Operation.Delay.Unit> units = EnumSet.noneOf(Operation.Delay.Unit.class);
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Delay delay) {
                units.add(delay.unit());
            }
        });
        new TreeMap<>(StandardLibrary.DELAYS).forEach((name, unit) -> {
            if (units.contains(unit)) {
                line("opaque " + name + "(duration) q;");
            }
        });
    }

    private List<String> declareQubits() {
        if (circuit.isPhysical() && !old) {
            return IntStream.range(0, circuit.qubits())
                    .mapToObj(qubit -> "$" + qubit)
                    .toList();
        }
        List<String> qubits = new ArrayList<>();
        for (Register register : circuit.quantumRegisters()) {
            String name = claim(register.name(), circuit.isPhysical() ? "q" : register.name());
            line(old ? "qreg " + name + "[" + register.size() + "];" : "qubit[" + register.size() + "] " + name + ";");
            IntStream.range(0, register.size()).forEach(i -> qubits.add(name + "[" + i + "]"));
        }
        return qubits;
    }

    /** Only global bit registers are outcomes, so scratch registers are declared as numbers. */
    private String declareBits(Register register) {
        String name = claim(register.name(), register.name());
        if (register.kind() != Register.Kind.BITS) {
            line(Directives.line("scratch", ""));
        }
        String type = register.kind() == Register.Kind.BITS
                ? "bit"
                : register.kind() == Register.Kind.SCRATCH ? "uint" : "float";
        line(old ? "creg " + name + "[" + register.size() + "];" : type + "[" + register.size() + "] " + name + ";");
        return name;
    }

    private String claim(String original, String wanted) {
        String name = gates.names().claim(wanted);
        if (!name.equals(original)) {
            line(Directives.nameLine(original));
        }
        return name;
    }

    private void line(String text) {
        out.append(text).append('\n');
    }
}
