package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.internal.device.DeviceFit;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.pipeline.GlobalPhase;
import dev.quoin.compile.internal.pipeline.Pipeline;
import dev.quoin.compile.internal.routing.Routing;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles circuits to a basis or for a target. Immutable, thread-safe and deterministic; each setting returns a new compiler.
 *
 * <pre>{@code
 * Compilation compiled = Compiler.to(Basis.CX_H_T).epsilon(1e-6).compile(circuit);
 * }</pre>
 */
@SuppressWarnings("JavaLangClash") // java.lang.Compiler is gone from Java 21 on.
public final class Compiler implements Serializable {
    private static final long serialVersionUID = 1;

    /** What the user has had done to a stage's own passes: these take their place, unless they are null. */
    private record Edit(List<Pass> before, @Nullable List<Pass> replacement, List<Pass> after) implements Serializable {
        static final Edit NONE = new Edit(List.of(), null, List.of());

        static List<Pass> join(List<Pass> first, List<Pass> second) {
            return Stream.concat(first.stream(), second.stream()).toList();
        }

        List<Pass> applyTo(List<Pass> own) {
            return join(before, join(replacement == null ? own : replacement, after));
        }
    }

    private final Target target;
    private final Pipeline.Destination destination;
    private @Nullable Double epsilon;
    private int optimization = 2;
    private double tCountEffort = 1;
    private @Nullable Synthesis synthesis;
    private @Nullable List<Pass> passes;
    private Map<Stage, Edit> edits = Map.of();

    private @Nullable List<Integer> initialLayout;
    private Set<Integer> avoided = Set.of();
    private long seed;

    private Compiler(Target target, Pipeline.Destination destination) {
        this.destination = destination;
        this.target = target;
    }

    private Compiler with(Consumer<Compiler> change) {
        Compiler copy = new Compiler(target, destination);
        copy.epsilon = epsilon;
        copy.optimization = optimization;
        copy.tCountEffort = tCountEffort;
        copy.synthesis = synthesis;
        copy.passes = passes;
        copy.edits = edits;
        copy.initialLayout = initialLayout;
        copy.avoided = avoided;
        copy.seed = seed;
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

    /**
     * Sets the error allowed for the whole circuit. In a finite basis it is 1e-3 by default. A device that has every rotation is
     * compiled for exactly by default, and an epsilon is spent on dropping or rounding the smallest two-qubit rotations.
     */
    public Compiler epsilon(double epsilon) {
        if (!(epsilon > 0 && Double.isFinite(epsilon))) {
            throw new IllegalArgumentException("epsilon must be a positive number, but is " + epsilon);
        }
        return with(copy -> copy.epsilon = epsilon);
    }

    /** For a device: has qubit i start on the physical qubit {@code places.get(i)}. */
    public Compiler initialLayout(List<Integer> places) {
        requireDevice("an initial layout");
        if (Set.copyOf(places).size() != places.size() || !places.stream().allMatch(target::hasQubit)) {
            throw new IllegalArgumentException(
                    "an initial layout gives each qubit one of " + target.name() + "'s for itself, but is " + places);
        }
        return with(copy -> copy.initialLayout = List.copyOf(places));
    }

    /** For a device: has nothing act on these physical qubits. */
    public Compiler avoid(Collection<Integer> qubits) {
        requireDevice("avoiding qubits");
        return with(copy -> copy.avoided = Set.copyOf(qubits));
    }

    /** Sets the seed for the trials of placement and routing; 0 by default. Another may give a better result. */
    public Compiler seed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** For a device that gives durations: writes each wait out as a delay, with the operations aligned so. */
    public Compiler schedule(Scheduling when) {
        requireDevice("scheduling");
        return replace(Stage.SCHEDULE, List.of(Passes.schedule(when)));
    }

    /**
     * For a device: changes no gate, and only checks that the device can run the circuit. Qubit i is physical qubit i, unless
     * there is an {@link #initialLayout}. This empties every stage but {@link Stage#SCHEDULE}, so add passes after calling it.
     */
    public Compiler asGiven() {
        requireDevice("running as given");
        Compiler checking =
                replace(Stage.ROUTE, List.of(Pass.named("place as given", (Pass & Serializable) Routing::unrouted)));
        for (Stage stage : EnumSet.complementOf(EnumSet.of(Stage.ROUTE, Stage.SCHEDULE))) {
            checking = checking.remove(stage);
        }
        return checking;
    }

    private void requireDevice(String what) {
        if (destination != Pipeline.Destination.DEVICE) {
            throw new IllegalArgumentException(
                    what + " is for a device, and a basis leaves each qubit where it is; compile to a target");
        }
    }

    /** Has a stage run these passes in place of its own. What the pipeline gives must still be legal. */
    public Compiler replace(Stage stage, List<Pass> replacement) {
        List<Pass> fixed = List.copyOf(replacement);
        return edit(stage, earlier -> new Edit(List.of(), fixed, List.of()));
    }

    /** Leaves a stage out. */
    public Compiler remove(Stage stage) {
        return replace(stage, List.of());
    }

    /** Adds a pass at the start of a stage. */
    public Compiler addBefore(Stage stage, Pass pass) {
        return edit(
                stage,
                earlier -> new Edit(Edit.join(List.of(pass), earlier.before), earlier.replacement, earlier.after));
    }

    /** Adds a pass at the end of a stage. */
    public Compiler addAfter(Stage stage, Pass pass) {
        return edit(
                stage,
                earlier -> new Edit(earlier.before, earlier.replacement, Edit.join(earlier.after, List.of(pass))));
    }

    private Compiler edit(Stage stage, UnaryOperator<Edit> change) {
        if (passes != null) {
            throw new IllegalStateException("a pipeline that was set as a list has no stages; change the list");
        }
        Map<Stage, Edit> edited = new HashMap<>(edits);
        edited.put(stage, change.apply(edits.getOrDefault(stage, Edit.NONE)));
        return with(copy -> copy.edits = edited);
    }

    /** The device that it compiles for, unless it compiles to a basis. */
    public Optional<Target> device() {
        return Optional.of(target).filter(any -> destination == Pipeline.Destination.DEVICE);
    }

    /** The passes of one stage, in order. */
    public List<Pass> passes(Stage stage) {
        OptionalDouble given = epsilon == null ? OptionalDouble.empty() : OptionalDouble.of(epsilon);
        return edits.getOrDefault(stage, Edit.NONE)
                .applyTo(new Pipeline(target, destination, given, tCountEffort, optimization, synthesis).passes(stage));
    }

    /** Sets the effort: 0 only makes the circuit legal, 1 also cancels and merges gates, and 2, the default, does all. */
    public Compiler optimization(int level) {
        if (level < 0 || level > 2) {
            throw new IllegalArgumentException("the optimisation level is 0, 1 or 2, but got " + level);
        }
        return with(copy -> copy.optimization = level);
    }

    /**
     * For Clifford+T at level 2: sets how long to search for fewer T gates, and then for fewer CX gates around them, as a
     * multiple of the default of a few seconds at most. At 0 rotations are only merged, which adds no CX gates.
     */
    public Compiler tCountEffort(double multiple) {
        if (!(multiple >= 0 && multiple <= 1e6)) {
            throw new IllegalArgumentException("the T-count effort must be from 0 to 1,000,000, but is " + multiple);
        }
        return with(copy -> copy.tCountEffort = multiple);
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
        return passes != null
                ? passes
                : Stream.of(Stage.values())
                        .flatMap(stage -> passes(stage).stream())
                        .toList();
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
        PassContext context = new PassContext(
                        target, epsilon == null ? Pipeline.DEFAULT_EPSILON : epsilon, optimization, progress)
                .placing(Optional.ofNullable(initialLayout), avoided, seed);
        if (destination == Pipeline.Destination.DEVICE) {
            DeviceFit.requireRoom(circuit, context);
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
        return new Compilation(result, context, phase, Duration.ofNanos(System.nanoTime() - start));
    }
}
