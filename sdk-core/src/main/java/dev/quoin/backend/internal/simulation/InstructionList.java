package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Amplitudes;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Channel;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.internal.KrausOperators;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.pauli.PauliChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A circuit as a flat list of instructions on its active qubits, and the terminal measurements, which are read off the end. */
public final class InstructionList {
    sealed interface Instruction {}

    /** Operations that involve no chance, and are prepared once. */
    record Run(List<Operation> operations) implements Instruction {}

    /** A gate whose angle depends on classical bits. */
    record RunTimeGate(Operation.Apply gate) implements Instruction {}

    /** A measurement, a reset, a readout error or noise. A mixture of Paulis has their {@code weights}. */
    @SuppressWarnings("ArrayRecordComponent")
    record Split(Operation operation, double @Nullable [] weights) implements Instruction {}

    record Store(Operation.Assign assignment) implements Instruction {}

    /** Goes to {@code target} unless the condition holds. */
    record Jump(Expr condition, int target) implements Instruction {}

    /** The head of a loop, which leaves for {@code exit}. */
    record Loop(Expr condition, int limit, int exit) implements Instruction {}

    final List<Instruction> instructions = new ArrayList<>();
    final TerminalSampler terminal;
    private final boolean mixed;
    private final int[] places;
    private final List<Operation> run = new ArrayList<>();
    private final IdentityHashMap<Channel, Optional<double[]>> mixtures = new IdentityHashMap<>();
    private final int usersQubits;
    private int active;
    private long size;

    /** The instructions for a pure state, which branches at each reset and each noise channel. */
    public static InstructionList forPureStates(Circuit circuit) {
        return new InstructionList(circuit, false);
    }

    /** The instructions for a mixed state, on which noise and resets are not matters of chance. */
    public static InstructionList forMixedStates(Circuit circuit) {
        return new InstructionList(circuit, true);
    }

    private InstructionList(Circuit circuit, boolean mixed) {
        this.mixed = mixed;
        usersQubits = circuit.layout().map(layout -> layout.last().size()).orElse(circuit.qubits());
        places = new int[circuit.qubits()];
        Arrays.fill(places, -1);
        circuit.forEach(operation -> {
            if (operation instanceof Operation.Noise
                    || (operation instanceof Operation.Apply && !TerminalMeasurements.isIdle(operation))) {
                operation.qubits().forEach(qubit -> places[qubit] = 0);
            }
        });
        Arrays.setAll(places, qubit -> places[qubit] < 0 ? -1 : active++);
        TerminalMeasurements split =
                TerminalMeasurements.of(TerminalMeasurements.withoutInitialResets(circuit.operations().stream()
                        .filter(operation -> !TerminalMeasurements.isIdle(operation))
                        .toList()));
        terminal = new TerminalSampler(circuit, split.measurements(), this::place);
        addAll(split.body());
    }

    /** The number of qubits that anything acts on. The others stay |0⟩, and are not stored. */
    public int qubits() {
        return active;
    }

    /** A circuit's qubit as the state's, or −1 if it is idle. */
    public int place(int qubit) {
        return places[qubit];
    }

    /** The number of qubits before compiling. They are the circuit's first. */
    public int usersQubits() {
        return usersQubits;
    }

    /** The state's index for the basis state in which these qubits are 1, or −1 if one of them is idle. */
    public long index(BitSet ones) {
        return ones.stream()
                .mapToLong(qubit -> places[qubit] < 0 ? -1 : 1L << places[qubit])
                .reduce(0, (a, b) -> a | b);
    }

    /** A pure state with its idle qubits put back. {@code ofState} gives the amplitude at which these of the state's are 1. */
    public Amplitudes amplitudes(Function<BitSet, Complex> ofState) {
        return new Amplitudes() {
            @Override
            public int qubits() {
                return usersQubits;
            }

            @Override
            public Complex get(BitSet ones) {
                if (ones.length() > usersQubits) {
                    throw new IllegalArgumentException(
                            "a state of " + usersQubits + " qubit(s) has no qubit " + (ones.length() - 1));
                }
                BitSet placed = new BitSet();
                for (int qubit = ones.nextSetBit(0); qubit >= 0; qubit = ones.nextSetBit(qubit + 1)) {
                    if (places[qubit] < 0) {
                        return Complex.ZERO;
                    }
                    placed.set(places[qubit]);
                }
                return ofState.apply(placed);
            }
        };
    }

    /** The number of operations before the final measurements. */
    public long size() {
        return size;
    }

    /** The number of qubits that are measured at the end. */
    public int measuredQubits() {
        return terminal.qubits.length;
    }

    /** The state's qubits that are measured at the end, in order. */
    public int[] measured() {
        return terminal.qubits.clone();
    }

    /** The operations before the final measurements, if they always run once each and in order, and involve no chance. */
    public Optional<List<Operation>> straightLine() {
        return instructions.stream().allMatch(Run.class::isInstance)
                ? Optional.of(quantumOperations())
                : Optional.empty();
    }

    /** Each operation on qubits before the final measurements, as written: both arms of a condition, and one round of a loop. */
    public List<Operation> quantumOperations() {
        List<Operation> operations = new ArrayList<>();
        for (Instruction instruction : instructions) {
            if (instruction instanceof Run gates) {
                operations.addAll(gates.operations());
            } else if (instruction instanceof RunTimeGate late) {
                operations.add(late.gate());
            } else if (instruction instanceof Split split
                    && !split.operation().qubits().isEmpty()) {
                operations.add(split.operation());
            }
        }
        return operations;
    }

    /** For a {@link #straightLine}: takes shots of the {@link #measured} qubits, and counts the keys that they come to. */
    public StateRepresentation.Sink countInto(Map<String, Long> counts, Result.Builder keys, SplittableRandom readout) {
        return terminal.countInto(counts, keys, new BitSet(), readout);
    }

    /** Whether chance decides anything before the final measurements. */
    public boolean branches() {
        return splits().findAny().isPresent();
    }

    /** Whether any operation may run more than once. */
    public boolean hasLoops() {
        return instructions.stream().anyMatch(Loop.class::isInstance);
    }

    Stream<Split> splits() {
        return instructions.stream().filter(Split.class::isInstance).map(Split.class::cast);
    }

    /** A sum on the state's qubits. */
    public List<PauliSum.Term> place(PauliSum sum) {
        List<PauliSum.Term> terms = new ArrayList<>();
        for (PauliSum.Term term : sum.terms()) {
            Map<Integer, PauliSum.Pauli> factors = new HashMap<>();
            boolean vanishes = false;
            for (var factor : term.factors().entrySet()) {
                if (place(factor.getKey()) >= 0) {
                    factors.put(place(factor.getKey()), factor.getValue());
                } else {
                    vanishes |= factor.getValue() != PauliSum.Pauli.Z;
                }
            }
            if (!vanishes) {
                terms.add(new PauliSum.Term(term.coefficient(), factors));
            }
        }
        return terms;
    }

    private void addAll(List<Operation> operations) {
        operations.stream()
                .filter(operation -> !TerminalMeasurements.isIdle(operation))
                .forEach(this::add);
        flush();
    }

    private void flush() {
        if (!run.isEmpty()) {
            instructions.add(new Run(List.copyOf(run)));
            run.clear();
        }
    }

    private void add(Operation original) {
        Operation operation =
                active == places.length || !original.bodies().isEmpty() ? original : original.mapQubits(this::place);
        size++;
        if (operation instanceof Operation.Apply apply
                ? apply.gate().isConstant()
                : mixed && operation instanceof Operation.Noise) {
            run.add(operation);
            return;
        } else if (operation instanceof Operation.Reset reset && (mixed || reset.qubit() < 0)) {
            run.addAll(
                    reset.qubit() < 0 ? List.of() : List.of(new Operation.Noise(KrausOperators.RESET, reset.qubits())));
            return;
        }
        flush();
        if (operation instanceof Operation.Apply apply) {
            instructions.add(new RunTimeGate(apply));
        } else if (operation instanceof Operation.Measure measure && measure.qubit() < 0) {
            instructions.add(new Store(new Operation.Assign(Expr.bits(measure.bit()), Expr.of(false))));
        } else if (operation instanceof Operation.Noise noise) {
            instructions.add(new Split(
                    noise,
                    mixtures.computeIfAbsent(
                                    noise.channel(),
                                    channel -> PauliChannel.of(channel).map(PauliChannel::probabilities))
                            .orElse(null)));
        } else if (operation instanceof Operation.Assign assign) {
            instructions.add(new Store(assign));
        } else if (operation instanceof Operation.If choice) {
            int test = placeholder();
            addAll(choice.then());
            int skip = placeholder();
            instructions.set(test, new Jump(choice.condition(), instructions.size()));
            addAll(choice.otherwise());
            instructions.set(skip, new Jump(Expr.of(false), instructions.size()));
        } else if (operation instanceof Operation.While loop) {
            int head = placeholder();
            addAll(loop.body());
            instructions.add(new Jump(Expr.of(false), head));
            instructions.set(head, new Loop(loop.condition(), loop.limit(), instructions.size()));
        } else {
            instructions.add(new Split(operation, null));
        }
    }

    private int placeholder() {
        instructions.add(new Jump(Expr.of(false), -1));
        return instructions.size() - 1;
    }

    /** Whether a pure state meets noise on its way. */
    public boolean hasNoise() {
        return splits().anyMatch(split -> split.operation() instanceof Operation.Noise);
    }
}
