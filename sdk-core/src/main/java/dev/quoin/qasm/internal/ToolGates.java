package dev.quoin.qasm.internal;

import static dev.quoin.circuit.GateType.BUILTIN_U;
import static dev.quoin.circuit.GateType.C3SQRTX;
import static dev.quoin.circuit.GateType.CCX;
import static dev.quoin.circuit.GateType.CP;
import static dev.quoin.circuit.GateType.CSWAP;
import static dev.quoin.circuit.GateType.CSX;
import static dev.quoin.circuit.GateType.CU1;
import static dev.quoin.circuit.GateType.CX;
import static dev.quoin.circuit.GateType.CY;
import static dev.quoin.circuit.GateType.CZ;
import static dev.quoin.circuit.GateType.ECR;
import static dev.quoin.circuit.GateType.GPHASE;
import static dev.quoin.circuit.GateType.GPI;
import static dev.quoin.circuit.GateType.GPI2;
import static dev.quoin.circuit.GateType.H;
import static dev.quoin.circuit.GateType.ID;
import static dev.quoin.circuit.GateType.ISWAP;
import static dev.quoin.circuit.GateType.MS;
import static dev.quoin.circuit.GateType.P;
import static dev.quoin.circuit.GateType.PRX;
import static dev.quoin.circuit.GateType.R;
import static dev.quoin.circuit.GateType.RC3X;
import static dev.quoin.circuit.GateType.RX;
import static dev.quoin.circuit.GateType.RXX;
import static dev.quoin.circuit.GateType.RY;
import static dev.quoin.circuit.GateType.RYY;
import static dev.quoin.circuit.GateType.RZ;
import static dev.quoin.circuit.GateType.RZZ;
import static dev.quoin.circuit.GateType.S;
import static dev.quoin.circuit.GateType.SDG;
import static dev.quoin.circuit.GateType.SWAP;
import static dev.quoin.circuit.GateType.SX;
import static dev.quoin.circuit.GateType.SXDG;
import static dev.quoin.circuit.GateType.T;
import static dev.quoin.circuit.GateType.TDG;
import static dev.quoin.circuit.GateType.U1;
import static dev.quoin.circuit.GateType.X;
import static dev.quoin.circuit.GateType.Y;
import static dev.quoin.circuit.GateType.Z;
import static dev.quoin.circuit.GateType.ZZ;
import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The gates that other tools write without defining them, by those tools' names and conventions. */
public final class ToolGates {
    /** A gate that takes so many angles, of which the last may have a default. */
    public record Maker(int fewest, int most, Function<List<Expr>, Gate> make) {
        /** The maker of a table gate. */
        public static Maker of(GateType type) {
            return new Maker(
                    type.angles(),
                    type.angles(),
                    angles -> angles.isEmpty() ? type.gate() : new Gate.Standard(type, angles));
        }
    }

    /** The table's gates that Braket has, and what it calls them. */
    public static final Map<GateType, String> BRAKET_NAMES = braketNames();

    /** Amazon Braket's gates, by name. */
    public static final Map<String, Maker> BRAKET = braket();
    /** Qiskit's gates, by name. */
    public static final Map<String, Maker> QISKIT = qiskit();
    /** The gates of pytket, by name. */
    public static final Map<String, Maker> PYTKET = pytket();

    private ToolGates() {}

    private static Map<GateType, String> braketNames() {
        Map<GateType, String> names = new EnumMap<>(GateType.class);
        Stream.of(H, X, Y, Z, S, T, RX, RY, RZ, CY, CZ, SWAP, ISWAP, ECR, CSWAP, PRX, GPI, GPI2, MS, ZZ)
                .forEach(type -> names.put(type, type.toString()));
        names.putAll(Map.of(
                ID,
                "i",
                SDG,
                "si",
                TDG,
                "ti",
                SX,
                "v",
                SXDG,
                "vi",
                P,
                "phaseshift",
                CX,
                "cnot",
                CSX,
                "cv",
                CP,
                "cphaseshift",
                CCX,
                "ccnot"));
        names.putAll(Map.of(RXX, "xx", RYY, "yy", RZZ, "zz", R, "prx", U1, "phaseshift", CU1, "cphaseshift"));
        return Collections.unmodifiableMap(names);
    }

    private static Map<String, Maker> braket() {
        Map<String, Maker> gates = new HashMap<>();
        BRAKET_NAMES.forEach((type, name) -> gates.putIfAbsent(name, Maker.of(type)));
        gates.put("prx", Maker.of(PRX));
        gates.put(
                "ms",
                new Maker(2, 3, a -> MS.gate(a.get(0), a.get(1), a.size() > 2 ? a.get(2) : Expr.of(Math.PI / 2))));
        define(
                gates,
                "cphaseshift00",
                2,
                1,
                (b, a) -> b.x(0).x(1).apply(CP.gate(a.get(0)), 0, 1).x(0).x(1));
        define(
                gates,
                "cphaseshift01",
                2,
                1,
                (b, a) -> b.x(0).apply(CP.gate(a.get(0)), 0, 1).x(0));
        define(
                gates,
                "cphaseshift10",
                2,
                1,
                (b, a) -> b.x(1).apply(CP.gate(a.get(0)), 0, 1).x(1));
        define(
                gates,
                "pswap",
                2,
                1,
                (b, a) -> b.swap(0, 1)
                        .apply(RZZ.gate(a.get(0)), 0, 1)
                        .globalPhase(a.get(0).dividedBy(2)));
        define(
                gates,
                "xy",
                2,
                1,
                (b, a) -> exchange(b, a.get(0).dividedBy(-2), a.get(0).dividedBy(-2)));
        return Map.copyOf(gates);
    }

    private static Map<String, Maker> qiskit() {
        Map<String, Maker> gates = new HashMap<>();
        EnumSet.complementOf(EnumSet.of(GPHASE, BUILTIN_U, PRX, GPI, GPI2, ZZ, MS))
                .forEach(type -> gates.put(type.toString(), Maker.of(type)));
        Map.of("c3sx", C3SQRTX, "rcccx", RC3X, "global_phase", GPHASE, "phase", P, "cphase", CP, "CX", CX)
                .forEach((name, type) -> gates.put(name, Maker.of(type)));
        define(gates, "cs", 2, 0, (b, a) -> b.cp(Math.PI / 2, 0, 1));
        define(gates, "csdg", 2, 0, (b, a) -> b.cp(-Math.PI / 2, 0, 1));
        define(gates, "ccz", 3, 0, (b, a) -> b.h(2).ccx(0, 1, 2).h(2));
        define(gates, "dcx", 2, 0, (b, a) -> b.cx(0, 1).cx(1, 0));
        define(
                gates,
                "rzx",
                2,
                1,
                (b, a) -> b.h(1).apply(RZZ.gate(a.get(0)), 0, 1).h(1));
        define(
                gates,
                "xx_plus_yy",
                2,
                2,
                (b, a) -> exchange(
                                b.rz(a.get(1), 0),
                                a.get(0).dividedBy(2),
                                a.get(0).dividedBy(2))
                        .rz(a.get(1).negate(), 0));
        define(
                gates,
                "xx_minus_yy",
                2,
                2,
                (b, a) -> exchange(
                                b.rz(a.get(1).negate(), 1),
                                a.get(0).dividedBy(2),
                                a.get(0).dividedBy(-2))
                        .rz(a.get(1), 1));
        return Map.copyOf(gates);
    }

    /** What {@code hqslib1.inc} has besides the gates of {@code qelib1.inc}. */
    private static Map<String, Maker> pytket() {
        Map<String, Maker> gates = new HashMap<>(Map.of(
                "Rz",
                Maker.of(RZ),
                "U1q",
                Maker.of(PRX),
                "RZZ",
                Maker.of(RZZ),
                "ZZ",
                new Maker(0, 0, none -> RZZ.gate(Math.PI / 2))));
        Stream.of("cs", "csdg").forEach(name -> gates.put(name, requireNonNull(QISKIT.get(name))));
        define(gates, "Rxxyyzz", 2, 3, (b, a) -> exchange(b, a.get(0), a.get(1)).apply(RZZ.gate(a.get(2)), 0, 1));
        return Map.copyOf(gates);
    }

    private static CircuitBuilder exchange(CircuitBuilder builder, Expr xx, Expr yy) {
        return builder.apply(RXX.gate(xx), 0, 1).apply(RYY.gate(yy), 0, 1);
    }

    private static void define(
            Map<String, Maker> gates,
            String name,
            int qubits,
            int angles,
            BiFunction<CircuitBuilder, List<Expr>, CircuitBuilder> write) {
        List<String> formals = IntStream.range(0, angles).mapToObj(i -> "p" + i).toList();
        Circuit body = write.apply(
                        Circuit.builder(qubits),
                        formals.stream().map(Expr::parameter).toList())
                .build();
        gates.put(name, new Maker(angles, angles, given -> new Gate.Defined(name, formals, body, given)));
    }
}
