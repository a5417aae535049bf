package dev.quoin.compile.internal.pipeline;

import dev.quoin.circuit.GateType;
import dev.quoin.compile.Pass;
import dev.quoin.compile.Passes;
import dev.quoin.compile.Stage;
import dev.quoin.compile.Synthesis;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.approximate.Approximator;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.tcount.StepBudget;
import dev.quoin.compile.internal.translate.Decomposition;
import dev.quoin.compile.internal.translate.ToffoliHadamard;
import dev.quoin.synthesis.RossSelinger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The compiler's default passes, as named stages. */
public final class Pipeline {
    /** What a circuit is compiled for. */
    public enum Destination {
        /** A set of gates. Each qubit stays where it is. */
        BASIS,
        /** A device, on whose qubits the user's are placed. */
        DEVICE
    }

    /** The one-qubit gates that a target offers. */
    private enum GateSet {
        /** They make every rotation exactly. */
        CONTINUOUS,
        /** Finitely many, which cannot make Clifford+T. */
        OTHER_FINITE,
        /** They make Clifford+T, but S costs two T gates. */
        H_AND_T,
        /** Clifford+T with an S of its own, so that only T gates count. */
        CLIFFORD_T;

        static GateSet of(Target target) {
            if (!NativeGates.isFinite(target)) {
                return CONTINUOUS;
            } else if (!RossSelinger.serves(NativeGates.fixedOneQubitGates(target))) {
                return OTHER_FINITE;
            }
            return target.gates().containsKey(GateType.S) || target.gates().containsKey(GateType.SDG)
                    ? CLIFFORD_T
                    : H_AND_T;
        }
    }

    private final Target target;
    private final Destination destination;
    private final GateSet gates;
    private final Synthesis synthesis;
    private final int optimization;
    private final double tCountEffort;
    private final boolean belowRounding;

    /** The level of the stages before synthesis. Their passes add angles, so below rounding they are left out. */
    private final int level;

    /** The error that is allowed in a finite basis if the user gives none. */
    public static final double DEFAULT_EPSILON = 1e-3;

    /** Whether the user gave an epsilon, which may then be spent where it is not needed. */
    private final boolean mayRound;

    /** With no {@code synthesis}, the best for the target's gates is chosen. */
    public Pipeline(
            Target target,
            Destination destination,
            OptionalDouble epsilon,
            double tCountEffort,
            int optimization,
            @Nullable Synthesis synthesis) {
        this.target = target;
        this.tCountEffort = tCountEffort;
        this.destination = destination;
        this.optimization = optimization;
        gates = GateSet.of(target);
        this.synthesis = Objects.requireNonNullElse(
                synthesis, gates == GateSet.CLIFFORD_T ? Synthesis.ROSS_SELINGER : Synthesis.SOLOVAY_KITAEV);
        belowRounding = gates != GateSet.CONTINUOUS && Approximator.isBelowRounding(epsilon.orElse(DEFAULT_EPSILON));
        mayRound = epsilon.isPresent() && destination == Destination.DEVICE && gates == GateSet.CONTINUOUS;
        level = belowRounding ? 0 : optimization;
    }

    /** The passes of one stage. */
    public List<Pass> passes(Stage stage) {
        if (destination == Destination.BASIS && ToffoliHadamard.isBasisOf(target)) {
            return stage == Stage.TRANSLATE ? List.of(Passes.toToffoliHadamard()) : List.of();
        }
        return switch (stage) {
            case PREPARE -> prepare();
            case LOWER -> lower();
            case OPTIMIZE -> optimize();
            case ROUTE -> route();
            case TRANSLATE -> translate();
            case CLEAN_UP -> cleanUp();
            case SCHEDULE -> List.of();
        };
    }

    private List<Pass> prepare() {
        List<Pass> passes = new ArrayList<>(List.of(Passes.inline()));
        if (TimedIdentities.matterOn(target)) {
            passes.add(Pass.named("hold timed identities", TimedIdentities::hold));
        }
        if (belowRounding) {
            passes.add(Pass.named("charge rounding", Decomposition::chargeRounding));
        }
        if (destination == Destination.DEVICE) {
            passes.add(Passes.useKnownValues());
        }
        return passes;
    }

    private List<Pass> lower() {
        return switch (level) {
            case 0 -> List.of(Passes.decompose());
            case 1 -> List.of(Passes.cancel(), Passes.decompose());
            default -> List.of(Passes.cancel(), Passes.pairToffolis(), Passes.decompose());
        };
    }

    private List<Pass> optimize() {
        if (level == 0) {
            return List.of();
        }
        List<Pass> passes = new ArrayList<>(List.of(Passes.cancel()));
        if (gates == GateSet.H_AND_T || gates == GateSet.CLIFFORD_T) {
            passes.add(Passes.mergeRotations());
        }
        if (level > 1 && gates == GateSet.CLIFFORD_T && target.isAllToAll() && tCountEffort > 0) {
            passes.add(Passes.reduceTCount((long) (tCountEffort * StepBudget.DEFAULT)));
        }
        if (mayRound) {
            passes.add(Passes.roundRotations());
        }
        if (destination == Destination.DEVICE) {
            passes.add(Passes.absorbSwaps());
        }
        if (level > 1 && gates == GateSet.CONTINUOUS) {
            passes.add(Passes.simplifyBlocks());
        }
        return passes;
    }

    private List<Pass> route() {
        return destination == Destination.DEVICE ? List.of(Passes.route()) : List.of();
    }

    private List<Pass> translate() {
        return List.of(
                Passes.translateTwoQubitGates(),
                gates == GateSet.CONTINUOUS ? Passes.translateOneQubitGates() : Passes.synthesize(synthesis));
    }

    private List<Pass> cleanUp() {
        List<Pass> passes = new ArrayList<>();
        if (optimization > 0 && gates != GateSet.CONTINUOUS) {
            passes.add(Passes.cleanUp());
        }
        if (TimedIdentities.matterOn(target)) {
            passes.add(Pass.onBlocks("release timed identities", TimedIdentities::release));
        }
        return passes;
    }
}
