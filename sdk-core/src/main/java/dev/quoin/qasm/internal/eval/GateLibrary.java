package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.SourceException;
import dev.quoin.internal.util.Spelling;
import dev.quoin.qasm.Qasm;
import dev.quoin.qasm.internal.StandardLibrary;
import dev.quoin.qasm.internal.ToolGates;
import dev.quoin.qasm.internal.ToolGates.Maker;
import dev.quoin.qasm.internal.syntax.Token;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gates that a program can call: the language's, those included, its own, and those that its dialect implies. */
public final class GateLibrary {
    /** {@code declared} is null for a gate that the program did not define. */
    private record Entry(@Nullable Token declared, Maker maker) {}

    private final Qasm.Dialect asked;
    private final Qasm.Dialect dialect;
    private final Map<String, Entry> gates = new HashMap<>();
    private Qasm.Version version = Qasm.Version.V3;
    private boolean included;
    private boolean usedU;
    private boolean usedImplied;

    /** {@code dialect} is the one that was asked for, or else the one that the text shows. */
    public GateLibrary(Qasm.Dialect asked, Qasm.Dialect dialect) {
        this.asked = asked;
        this.dialect = dialect;
    }

    Qasm.Dialect dialect() {
        return dialect;
    }

    Qasm.Version version() {
        return version;
    }

    void useVersion(Qasm.Version next) {
        version = next;
        boolean old = version == Qasm.Version.V2;
        boolean textbook = old || dialect == Qasm.Dialect.QISKIT || dialect == Qasm.Dialect.BRAKET;
        gates.put("U", new Entry(null, Maker.of(textbook ? GateType.U : GateType.BUILTIN_U)));
        gates.putIfAbsent(old ? "CX" : "gphase", new Entry(null, Maker.of(old ? GateType.CX : GateType.GPHASE)));
    }

    /** A program that calls gates which it never defined comes from Qiskit or Braket, and so means their {@code U}. */
    public boolean misreadU() {
        return dialect == Qasm.Dialect.AUTO && usedU && usedImplied;
    }

    boolean has(String name) {
        return gates.containsKey(name);
    }

    /** Whether it has a gate, or the dialect implies one. */
    boolean knows(String name) {
        return has(name) || implied().stream().anyMatch(tool -> tool.containsKey(name));
    }

    /** False if the file is no standard library. */
    boolean include(Token file) {
        boolean pytket = StandardLibrary.isPytket(file.text());
        Map<String, Maker> library = new TreeMap<>(pytket ? ToolGates.PYTKET : Map.of());
        StandardLibrary.gates(pytket ? StandardLibrary.QELIB1 : file.text())
                .forEach(name -> library.put(name, Maker.of(StandardLibrary.type(name))));
        library.forEach((name, maker) -> {
            Entry earlier = gates.put(name, new Entry(null, maker));
            if (earlier != null && earlier.declared != null) {
                throw file.error(
                        file.text() + " defines '" + name + "', as line " + earlier.declared.line() + " does",
                        "rename that gate");
            }
        });
        included |= !library.isEmpty();
        return !library.isEmpty();
    }

    Maker find(Token name) {
        Entry entry = gates.get(name.text());
        if (entry != null) {
            usedU |= version == Qasm.Version.V3 && name.is("U");
            return entry.maker;
        }
        Maker implied = implied().stream()
                .map(tool -> tool.get(name.text()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() -> unknown(name));
        usedImplied = true;
        return implied;
    }

    boolean allowsBraket() {
        return version == Qasm.Version.V3 && (asked == Qasm.Dialect.AUTO || asked == Qasm.Dialect.BRAKET);
    }

    private List<Map<String, Maker>> implied() {
        if (asked == Qasm.Dialect.STANDARD || (version == Qasm.Version.V2 && !included)) {
            return List.of();
        } else if (allowsBraket()) {
            return asked == Qasm.Dialect.BRAKET
                    ? List.of(ToolGates.BRAKET)
                    : List.of(ToolGates.QISKIT, ToolGates.BRAKET);
        }
        return dialect == Qasm.Dialect.PYTKET ? List.of(ToolGates.QISKIT, ToolGates.PYTKET) : List.of(ToolGates.QISKIT);
    }

    private SourceException unknown(Token name) {
        String file = StandardLibrary.file(version);
        Set<String> known = new HashSet<>(gates.keySet());
        implied().forEach(tool -> known.addAll(tool.keySet()));
        return name.error(
                "there is no gate '" + name.text() + "'",
                StandardLibrary.gates(file).contains(name.text())
                        ? "add include \"" + file + "\"; at the top"
                        : Spelling.suggest(name.text(), known, "define it with 'gate' before this line"));
    }

    /** Adds a program's own gate. {@code warn} is told where that differs from the standard gate of its name. */
    void define(Token name, Maker own, Consumer<String> warn) {
        Entry earlier = gates.get(name.text());
        boolean old = version == Qasm.Version.V2;
        String different =
                "this '" + name.text() + "' is not the standard gate of that name, and is used as it is defined here";
        if (earlier == null) {
            Maker standard = StandardLibrary.gates(StandardLibrary.STDGATES).contains(name.text())
                    ? Maker.of(StandardLibrary.type(name.text()))
                    : null;
            if (!old && standard != null && compare(standard, own) == Likeness.SAME_SHAPE) {
                warn.accept(
                        different
                                + "; if it assumes a U without the phase that OpenQASM 3 gives it, read it in the dialect qiskit");
            }
            gates.put(name.text(), new Entry(name, own));
            return;
        } else if (earlier.declared != null) {
            throw name.error(
                    "gate '" + name.text() + "' is already defined, on line " + earlier.declared.line(),
                    "choose another name");
        }
        Likeness likeness = compare(earlier.maker, own);
        boolean agrees = likeness == Likeness.EQUAL || likeness == Likeness.EQUAL_UP_TO_PHASE;
        // A file that was written for the first qelib1.inc is free to use the names that came later.
        boolean free = old && StandardLibrary.isLaterName(name.text());
        if (!free && (!agrees || asked == Qasm.Dialect.STANDARD || name.is("U") || name.is("gphase"))) {
            throw name.error(
                    "gate '" + name.text() + "' is already defined by the language or an included library",
                    "remove this definition, or choose another name");
        } else if (likeness == Likeness.SAME_SHAPE) {
            warn.accept(different);
        }
        // Nothing in version 2 can show a phase, and the table's gate compiles better.
        gates.put(name.text(), new Entry(name, likeness == Likeness.EQUAL || (agrees && old) ? earlier.maker : own));
    }

    private enum Likeness {
        EQUAL,
        EQUAL_UP_TO_PHASE,
        SAME_SHAPE,
        UNLIKE
    }

    private static Likeness compare(Maker standard, Maker own) {
        if (own.most() != standard.most()) {
            return Likeness.UNLIKE;
        }
        List<Expr> angles = IntStream.range(0, own.most())
                .mapToObj(i -> Expr.of(0.37 + 1.13 * i))
                .toList();
        Gate expected = standard.make().apply(angles);
        Matrix given;
        try {
            Gate gate = own.make().apply(angles);
            if (gate.qubits() != expected.qubits()) {
                return Likeness.UNLIKE;
            }
            given = Circuit.builder(gate.qubits())
                    .apply(gate, IntStream.range(0, gate.qubits()).toArray())
                    .build()
                    .inline()
                    .matrix();
        } catch (QuoinException | IllegalArgumentException e) {
            // It is opaque, or has no value at these angles.
            return Likeness.UNLIKE;
        }
        return expected.matrix().isCloseTo(given, 1e-12)
                ? Likeness.EQUAL
                : Angles.equalUpToPhase(expected.matrix(), given, 1e-12)
                        ? Likeness.EQUAL_UP_TO_PHASE
                        : Likeness.SAME_SHAPE;
    }

    /** Whether an opaque declaration only names a gate that a library has, as Qiskit's export for a device does. */
    boolean isFromLibrary(String name, int angles) {
        Entry entry = gates.get(name);
        return entry != null
                && entry.declared == null
                && entry.maker.most() == angles
                && asked != Qasm.Dialect.STANDARD;
    }
}
