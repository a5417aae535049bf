package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.internal.approximate.Approximator;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.pipeline.TimedIdentities;
import dev.quoin.compile.internal.routing.Routing;
import dev.quoin.compile.internal.translate.Decomposition;
import dev.quoin.compile.internal.translate.ToffoliHadamard;
import dev.quoin.synthesis.RossSelinger;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Compiles circuits to a basis or for a target. Immutable, thread-safe and deterministic; each setting returns a new compiler.
 *
 * <pre>{@code
 * Compilation compiled = Compiler.to(Basis.CX_H_T).epsilon(1e-6).compile(circuit);
 * }</pre>
 */
@SuppressWarnings("JavaLangClash") // java.lang.Compiler is gone from Java 21 on.
public final class Compiler {
    private static final long T_COUNT_EFFORT = 4_000_000_000L;

    private final Target target;
    private final boolean places;
    private double epsilon = 1e-3;
    private int optimization = 2;
    private @Nullable Synthesis synthesis;
    private @Nullable List<Pass> passes;

    private Compiler(Target target, boolean places) {
        this.places = places;
        this.target = target;
    }

    private Compiler with(Consumer<Compiler> change) {
        Compiler copy = new Compiler(target, places);
        copy.epsilon = epsilon;
        copy.optimization = optimization;
        copy.synthesis = synthesis;
        copy.passes = passes;
        change.accept(copy);
        return copy;
    }

    /** A compiler to a set of gates. Each qubit stays where it is. */
    public static Compiler to(Basis basis) {
        TargetBuilder target = Target.builder(Integer.MAX_VALUE).name("the basis");
        if (basis.gates().equals(Set.of(GateType.CCX, GateType.H))) {
            // Nothing in Shi's basis can make the constant 1 that it needs as a control.
            target.gate(GateType.X);
        }
        basis.gates().forEach(target::gate);
        return new Compiler(target.build(), false);
    }

    /** A compiler for a device. The result is on the device's own qubits, and its {@link Layout} says where the user's are. */
    public static Compiler to(Target target) {
        return new Compiler(target, true);
    }

    /** Sets the error allowed for the whole circuit in a finite basis; 1e-3 by default. */
    public Compiler epsilon(double epsilon) {
        if (!(epsilon > 0 && Double.isFinite(epsilon))) {
            throw new IllegalArgumentException("epsilon must be a positive number, but is " + epsilon);
        }
        return with(copy -> copy.epsilon = epsilon);
    }

    /** Sets the effort: 0 only makes the circuit legal, 1 also cancels and merges gates, and 2, the default, does all. */
    public Compiler optimization(int level) {
        if (level < 0 || level > 2) {
            throw new IllegalArgumentException("the optimisation level is 0, 1 or 2, but got " + level);
        }
        return with(copy -> copy.optimization = level);
    }

    /** Sets how gates are approximated. The default is Ross–Selinger where the basis has S and T, and else Solovay–Kitaev. */
    public Compiler synthesis(Synthesis method) {
        return with(copy -> copy.synthesis = method);
    }

    /** Replaces the pipeline. What it gives must still be legal for the basis or target. */
    public Compiler passes(List<Pass> pipeline) {
        return with(copy -> copy.passes = List.copyOf(pipeline));
    }

    /** The pipeline, in order. */
    public List<Pass> passes() {
        if (passes != null) {
            return passes;
        }
        if (ToffoliHadamard.isBasisOf(target) && !places) {
            return List.of(Passes.toToffoliHadamard());
        }
        boolean finite = NativeGates.isFinite(target);
        boolean cliffordT = finite && RossSelinger.serves(NativeGates.fixedOneQubitGates(target));
        boolean freeCliffords = cliffordT
                && (target.gates().containsKey(GateType.S) || target.gates().containsKey(GateType.SDG));
        Synthesis method =
                synthesis != null ? synthesis : freeCliffords ? Synthesis.ROSS_SELINGER : Synthesis.SOLOVAY_KITAEV;
        // Passes that add angles round them, so below rounding they are left out.
        boolean precise = finite && Approximator.isBelowRounding(epsilon);
        int level = precise ? 0 : optimization;
        List<Pass> pipeline = new ArrayList<>();
        BiConsumer<Boolean, Pass> add = (wanted, pass) -> pipeline.addAll(wanted ? List.of(pass) : List.of());
        add.accept(true, Passes.inline());
        add.accept(TimedIdentities.matterOn(target), Pass.named("hold timed identities", TimedIdentities::hold));
        add.accept(precise, Pass.named("charge rounding", Decomposition::chargeRounding));
        add.accept(places, Passes.useKnownValues());
        add.accept(level > 0, Passes.cancel());
        add.accept(level > 1, Passes.pairToffolis());
        add.accept(true, Passes.decompose());
        add.accept(level > 0, Passes.cancel());
        add.accept(level > 0 && cliffordT, Passes.mergeRotations());
        add.accept(level > 1 && freeCliffords && target.isAllToAll(), Passes.reduceTCount(T_COUNT_EFFORT));
        add.accept(level > 0 && places, Passes.absorbSwaps());
        add.accept(level > 1 && !finite, Passes.simplifyBlocks());
        add.accept(places, Passes.route());
        add.accept(true, Passes.translateTwoQubitGates());
        add.accept(true, finite ? Passes.synthesize(method) : Passes.translateOneQubitGates());
        add.accept(optimization > 0 && finite, Passes.cleanUp());
        add.accept(
                TimedIdentities.matterOn(target), Pass.onBlocks("release timed identities", TimedIdentities::release));
        return List.copyOf(pipeline);
    }

    /**
     * Compiles a circuit.
     *
     * @throws QuoinException if that cannot be done within epsilon and the target's limits
     */
    public Compilation compile(Circuit circuit) {
        return compile(circuit, fraction -> {});
    }

    /** Compiles a circuit, telling a listener on any thread how far its long passes have come, from 0 to 1. */
    public Compilation compile(Circuit circuit, DoubleConsumer progress) {
        long start = System.nanoTime();
        PassContext context = new PassContext(target, epsilon, optimization, progress);
        if (places) {
            Routing.requireRoom(circuit, target);
        }
        Circuit current = circuit;
        for (Pass pass : passes()) {
            current = pass.run(current, context);
        }
        Expr phase = globalPhase(current);
        Circuit result = Traversal.rewrite(
                current,
                block -> block.stream().filter(operation -> !isPhase(operation)).toList());
        if (!circuit.declaredParameters().isEmpty()) {
            result = result.toBuilder()
                    .declareParameters(circuit.declaredParameters())
                    .build();
        }
        context.addError(NativeGates.roundingOfStatedAngles(target, result.operations()));
        target.objection(result).ifPresent(violation -> {
            throw new QuoinException(violation);
        });
        return new Compilation(
                result,
                target,
                context.error(),
                context.rotations(),
                phase,
                Duration.ofNanos(System.nanoTime() - start));
    }

    private static boolean isPhase(Operation operation) {
        return operation instanceof Operation.Apply apply && apply.gate().is(GateType.GPHASE);
    }

    /** A phase that depends on a measurement is different in each branch, and nothing can observe it. */
    private static Expr globalPhase(Circuit circuit) {
        double constant = 0;
        Deque<Expr> terms = new ArrayDeque<>();
        for (Operation operation : circuit.operations()) {
            if (isPhase(operation) && operation.bitsRead().isEmpty()) {
                Expr angle = ((Operation.Apply) operation).gate().expressions().get(0);
                if (angle.isConstant()) {
                    constant = Angles.wrap(constant + angle.value());
                } else {
                    terms.add(angle);
                }
            }
        }
        terms.add(Expr.of(Angles.tidy(constant)));
        while (terms.size() > 1) {
            // Pairwise, so that the sum of many terms stays shallow.
            terms.add(terms.remove().plus(terms.remove()));
        }
        return terms.remove();
    }
}
