package dev.quoin.statevector.internal;

import dev.quoin.backend.Objective;
import dev.quoin.backend.Request;
import dev.quoin.backend.internal.gradient.Ansatz;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.TerminalMeasurements;
import dev.quoin.circuit.internal.pauli.PauliMatrices;
import dev.quoin.circuit.internal.pauli.PauliString;
import dev.quoin.circuit.internal.pauli.WeightedPauli;
import dev.quoin.internal.util.MemoryLease;
import dev.quoin.internal.util.Workers;
import dev.quoin.statevector.internal.fusion.Reading;
import dev.quoin.statevector.internal.fusion.Step;
import dev.quoin.statevector.internal.state.Reductions;
import dev.quoin.statevector.internal.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An expectation value and its gradient by the adjoint method (Jones and Gacon, arXiv:2009.02823): one run forwards, and then the
 * state and the observable's image of it run back together, so that every derivative is an overlap between them. The overlaps are
 * {@link Reading}s, which are taken while each block is in the cache, and do not keep gates from being fused.
 */
final class AdjointGradient implements Objective {
    /** A gate: its steps if it is constant, and otherwise its generator as a step. */
    private record Entry(Ansatz.Part part, List<Step> steps) {}

    private final Ansatz ansatz;
    private final Request request;
    private final InstructionList program;
    private final List<WeightedPauli> observable;
    private final List<Entry> entries = new ArrayList<>();

    /** An engine serves one thread at a time, and is worth keeping for its tables. */
    private final Deque<Engine> engines = new ConcurrentLinkedDeque<>();

    AdjointGradient(Request request, Ansatz ansatz) {
        this.request = request;
        this.ansatz = ansatz;
        program = InstructionList.forPureStates(ansatz.circuit());
        MemoryLimits.require(
                "two states of " + program.qubits() + " active qubits",
                2 * State.bytes(program.qubits(), request.precision()));
        observable = program.place(request.observables().get(0)).stream()
                .map(WeightedPauli::of)
                .toList();
        for (Ansatz.Part part : ansatz.parts()) {
            if (part.operation() instanceof Operation.Apply given && !TerminalMeasurements.isIdle(given)) {
                entries.add(entry((Operation.Apply) given.mapQubits(program::place), part.generator()));
            }
        }
    }

    private static Entry entry(Operation.Apply gate, @Nullable PauliString generator) {
        Ansatz.Part part = new Ansatz.Part(gate, generator);
        if (generator == null) {
            return new Entry(part, Step.of(gate));
        }
        double[] matrix = PauliMatrices.matrix(generator, gate.qubits().size()).toArray();
        return new Entry(part, List.of(new Step(Step.array(gate.qubits()), 0, 0, matrix)));
    }

    @Override
    public List<String> parameters() {
        return ansatz.parameters().names();
    }

    @Override
    public double value(double... values) {
        return with(engine -> new Reductions(forwards(steps(values), engine), engine.workers).expectation(observable));
    }

    private <T> T with(Function<Engine, T> work) {
        Engine engine = Objects.requireNonNullElseGet(
                engines.poll(),
                () -> new Engine(program.qubits(), request.precision(), new Workers(request.threads(), () -> {})));
        try (MemoryLease unused = MemoryLease.await(2 * State.bytes(program.qubits(), request.precision()), () -> {})) {
            T result = work.apply(engine);
            engines.push(engine);
            return result;
        }
    }

    private List<List<Step>> steps(double[] values) {
        ansatz.parameters().check(values);
        List<List<Step>> steps = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            steps.add(
                    entry.part.isConstant() ? entry.steps : List.of(rotation(entry, ansatz.angle(entry.part, values))));
        }
        return steps;
    }

    /** cos(θ/2) − i·sin(θ/2)·P. */
    private static Step rotation(Entry entry, double angle) {
        Step pauli = entry.steps.get(0);
        double[] matrix = new double[pauli.matrix().length];
        double sin = Math.sin(angle / 2);
        double cos = Math.cos(angle / 2);
        for (int i = 0; i < matrix.length; i += 2) {
            matrix[i] = sin * pauli.matrix()[i + 1];
            matrix[i + 1] = -sin * pauli.matrix()[i];
        }
        for (int i = 0; i < matrix.length; i += 2 + (2 << pauli.targets().length)) {
            matrix[i] += cos;
        }
        return new Step(pauli.targets(), 0, 0, matrix);
    }

    private static State forwards(List<List<Step>> steps, Engine engine) {
        List<Step> all = new ArrayList<>();
        steps.forEach(all::addAll);
        State state = engine.zeroState();
        engine.prepare(all).run(state, share -> {});
        return state;
    }

    @Override
    public Gradient gradient(double... values) {
        List<List<Step>> steps = steps(values);
        return with(engine -> {
            State state = forwards(steps, engine);
            State image = new State(engine.kernels, engine.qubits, engine.workers);
            new Reductions(image, engine.workers).add(observable, state);
            double value = new Reductions(state, engine.workers)
                    .elements(image, List.of(new WeightedPauli(1, PauliString.IDENTITY)))[0].re();
            double[] byAngle = engine.read(backwards(steps), state, image, entries.size());
            double[] slopes = new double[values.length];
            for (int at = 0; at < byAngle.length; at++) {
                if (!entries.get(at).part.isConstant()) {
                    ansatz.chain(entries.get(at).part, values, byAngle[at], slopes);
                }
            }
            return new Gradient(value, Arrays.stream(slopes).boxed().toList());
        });
    }

    /** The inverse as far as the first rotation, with a reading of each one's generator. */
    private List<Step> backwards(List<List<Step>> steps) {
        List<Step> inverse = new ArrayList<>();
        int needed = 0;
        for (int at = entries.size() - 1; at >= 0; at--) {
            List<Step> own = steps.get(at);
            if (entries.get(at).part.isConstant()) {
                for (int i = own.size() - 1; i >= 0; i--) {
                    inverse.add(own.get(i).adjoint());
                }
            } else {
                double[] generator = entries.get(at).steps.get(0).matrix();
                inverse.add(own.get(0).adjoint().reading(List.of(new Reading(at, generator))));
                needed = inverse.size();
            }
        }
        return inverse.subList(0, needed);
    }
}
