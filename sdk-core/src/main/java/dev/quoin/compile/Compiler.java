package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.pipeline.GlobalPhase;
import dev.quoin.compile.internal.pipeline.Pipeline;
import dev.quoin.compile.internal.routing.Routing;
import java.time.Duration;
import java.util.List;
import java.util.Set;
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

    private final Target target;
    private final Pipeline.Destination destination;
    private double epsilon = 1e-3;
    private int optimization = 2;
    private @Nullable Synthesis synthesis;
    private @Nullable List<Pass> passes;

    private Compiler(Target target, Pipeline.Destination destination) {
        this.destination = destination;
        this.target = target;
    }

    private Compiler with(Consumer<Compiler> change) {
        Compiler copy = new Compiler(target, destination);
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
        return new Compiler(target.build(), Pipeline.Destination.BASIS);
    }

    /** A compiler for a device. The result is on the device's own qubits, and its {@link Layout} says where the user's are. */
    public static Compiler to(Target target) {
        return new Compiler(target, Pipeline.Destination.DEVICE);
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
        return passes != null ? passes : new Pipeline(target, destination, epsilon, optimization, synthesis).passes();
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
        if (destination == Pipeline.Destination.DEVICE) {
            Routing.requireRoom(circuit, target);
        }
        Circuit current = circuit;
        for (Pass pass : passes()) {
            current = pass.run(current, context);
        }
        Expr phase = GlobalPhase.of(current);
        Circuit result = GlobalPhase.removedFrom(current);
        if (!circuit.declaredParameters().isEmpty()) {
            result = result.toBuilder()
                    .declareParameters(circuit.declaredParameters())
                    .build();
        }
        context.addError(NativeGates.roundingOfStatedAngles(target, result.operations()));
        Legality.require(target, result);
        return new Compilation(
                result,
                target,
                context.error(),
                context.rotations(),
                phase,
                Duration.ofNanos(System.nanoTime() - start));
    }
}
