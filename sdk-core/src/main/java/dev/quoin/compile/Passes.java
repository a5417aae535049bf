package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Layout;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.internal.approximate.Approximator;
import dev.quoin.compile.internal.approximate.ErrorBudget;
import dev.quoin.compile.internal.approximate.RotationRounding;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.compile.internal.device.Timing;
import dev.quoin.compile.internal.optimize.BlockResynthesis;
import dev.quoin.compile.internal.optimize.Cancellation;
import dev.quoin.compile.internal.optimize.KnownValues;
import dev.quoin.compile.internal.optimize.SwapAbsorption;
import dev.quoin.compile.internal.optimize.ToffoliPairs;
import dev.quoin.compile.internal.routing.Routing;
import dev.quoin.compile.internal.tcount.PhaseReduction;
import dev.quoin.compile.internal.tcount.RotationMerging;
import dev.quoin.compile.internal.tcount.StepBudget;
import dev.quoin.compile.internal.translate.Decomposition;
import dev.quoin.compile.internal.translate.OneQubitTranslation;
import dev.quoin.compile.internal.translate.RealEncoding;
import dev.quoin.compile.internal.translate.ToffoliHadamard;
import dev.quoin.compile.internal.translate.TwoQubitTranslation;
import dev.quoin.synthesis.RossSelinger;
import dev.quoin.synthesis.SolovayKitaev;
import dev.quoin.synthesis.Synthesizer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The built-in passes, for assembling a pipeline with {@link Compiler#passes(List)}. All but synthesis and rounding are
 * exact.
 */
public final class Passes {
    private static final Map<List<Object>, Synthesizer> SYNTHESIZERS = new ConcurrentHashMap<>();

    private Passes() {}

    /** Expands sub-circuits, inverses and powers. */
    public static Pass inline() {
        return Pass.named("inline", (circuit, context) -> circuit.inline());
    }

    /** Where the target lacks a feature, removes what is known not to need it: first resets, and conditions on known bits. */
    public static Pass useKnownValues() {
        return Pass.named("use known values", (circuit, context) -> KnownValues.run(circuit, context.target()));
    }

    /** Makes a Toffoli gate and a later one that undoes it cheaper, unless the target has that gate. */
    public static Pass pairToffolis() {
        return Pass.named(
                "pair Toffolis",
                (circuit, context) -> Decomposition.keeps(context.target(), GateType.CCX.gate())
                        ? circuit
                        : Traversal.rewrite(circuit, ToffoliPairs::run));
    }

    /** Lowers every gate to table gates on one or two qubits, or to ones that the target has. */
    public static Pass decompose() {
        return Pass.named("decompose", (circuit, context) -> Decomposition.run(circuit, context.target()));
    }

    /** Removes two-qubit blocks that come to one CX or none, and cancels what then meets. */
    public static Pass simplifyBlocks() {
        return Pass.named("simplify blocks", (circuit, context) -> BlockResynthesis.run(circuit, context.target()));
    }

    /**
     * Drops or rounds the two-qubit rotations for which that costs least, within what is left of epsilon. Comes after
     * {@link #decompose}.
     */
    public static Pass roundRotations() {
        return Pass.named("round rotations", RotationRounding::run);
    }

    /** Writes each wait out as a delay, by the target's durations. Comes after the gates are the target's own. */
    public static Pass schedule(Scheduling when) {
        return Pass.named("schedule", (Pass & Serializable)
                (circuit, context) -> Timing.schedule(circuit, context.target(), when));
    }

    /** Removes swaps by moving them into the circuit's {@link Layout}. */
    public static Pass absorbSwaps() {
        return Pass.named(
                "absorb swaps",
                (circuit, context) -> SwapAbsorption.run(circuit, context.target(), context.optimization()));
    }

    /** Places the qubits on the target, and adds the swaps that its links call for. Comes after {@link #decompose}. */
    public static Pass route() {
        return Pass.named("route", Routing::run);
    }

    /** Makes each two-qubit gate native. At level 2, each block on two qubits gets the fewest gates possible. */
    public static Pass translateTwoQubitGates() {
        return Pass.named(
                "translate two-qubit gates",
                (circuit, context) -> Traversal.rewrite(
                        circuit, new TwoQubitTranslation(context.target(), context.optimization())::translate));
    }

    /** Makes each one-qubit gate native, exactly. From level 1, each run of them gets the fewest gates. */
    public static Pass translateOneQubitGates() {
        return Pass.named(
                "translate one-qubit gates",
                (circuit, context) -> Traversal.rewrite(
                        circuit, new OneQubitTranslation(context.target(), context.optimization())::translate));
    }

    /** Cancels inverse gates and merges rotations, also through gates that they commute with. */
    public static Pass cancel() {
        return Pass.onBlocks("cancel", Cancellation::cancelAndMerge);
    }

    /**
     * Merges rotations about the same Pauli operator, through Hadamards and all other Cliffords. Comes after
     * {@link #decompose}.
     */
    public static Pass mergeRotations() {
        return Pass.onBlocks("merge rotations", RotationMerging::run);
    }

    /**
     * Lowers the T-count by phase-polynomial reduction, with no more qubits but with more Clifford gates. Comes after {@link
     * #mergeRotations}.
     *
     * @param effort the most steps to take; a step is about a nanosecond
     */
    public static Pass reduceTCount(long effort) {
        return Pass.named("reduce T-count", (circuit, context) -> {
            StepBudget budget = new StepBudget(effort, () -> context.progress(0));
            return Traversal.rewrite(circuit, block -> PhaseReduction.run(block, budget));
        });
    }

    /**
     * Makes every gate real, on one more qubit. The outcomes keep their distribution, and implied measurements are
     * written out.
     */
    public static Pass encodeReal() {
        return Pass.named("encode as real", (circuit, context) -> RealEncoding.run(circuit));
    }

    /**
     * Brings a circuit of ccx, cx, h and s to ccx and h, after two x gates that prepare constant controls. It keeps its
     * distribution.
     */
    public static Pass toToffoliHadamard() {
        return Pass.named("to Toffoli and Hadamard", (circuit, context) -> ToffoliHadamard.run(circuit));
    }

    /** Replaces one-qubit gates by words over the target's fixed gates, within what is left of epsilon. */
    public static Pass synthesize(Synthesis method) {
        return Pass.named(
                "synthesize (" + method + ")",
                (circuit, context) -> approximate(circuit, synthesizer(context.target(), method), context));
    }

    /** Replaces one-qubit gates by the words of the user's own synthesizer, within what is left of epsilon. */
    public static Pass synthesize(Synthesizer synthesizer) {
        return Pass.named("synthesize", (circuit, context) -> approximate(circuit, synthesizer, context));
    }

    private static Circuit approximate(Circuit circuit, Synthesizer synthesizer, PassContext context) {
        return Approximator.run(
                circuit, synthesizer, context.epsilon(), new ErrorBudget(synthesizer, context, context::record));
    }

    /** After synthesis, cancels gates that have come to meet and shortens the words, staying in the basis. */
    public static Pass cleanUp() {
        return Pass.named(
                "clean up",
                (circuit, context) -> Traversal.rewrite(
                        circuit,
                        block -> Approximator.cleanUp(
                                block,
                                synthesizer(
                                        context.target(),
                                        RossSelinger.serves(NativeGates.fixedOneQubitGates(context.target()))
                                                ? Synthesis.ROSS_SELINGER
                                                : Synthesis.SOLOVAY_KITAEV))));
    }

    private static Synthesizer synthesizer(Target target, Synthesis method) {
        List<Gate> gates = NativeGates.fixedOneQubitGates(target);
        return SYNTHESIZERS.computeIfAbsent(
                List.of(gates, method),
                key -> method == Synthesis.ROSS_SELINGER ? RossSelinger.over(gates) : SolovayKitaev.over(gates));
    }
}
