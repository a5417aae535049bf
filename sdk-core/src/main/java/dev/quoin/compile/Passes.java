package dev.quoin.compile;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.synthesis.SolovayKitaev;
import dev.quoin.synthesis.Synthesizer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The built-in passes, for assembling a pipeline with {@link Compiler#passes(List)}. All but synthesis are exact. */
public final class Passes {
    private static final Map<List<Gate>, Synthesizer> SYNTHESIZERS = new ConcurrentHashMap<>();

    private Passes() {}

    /** Expands sub-circuits, inverses and powers. */
    public static Pass inline() {
        return Pass.named("inline", (circuit, context) -> circuit.inline());
    }

    /** Lowers every gate to CX and one-qubit gates. */
    public static Pass decompose() {
        return Pass.named(
                "decompose",
                (circuit, context) -> Decomposition.run(circuit, isFinite(context.target()), gate -> false));
    }

    /** Cancels inverse gates and merges rotations, also through gates that they commute with. */
    public static Pass cancel() {
        return Pass.onBlocks("cancel", block -> Cancellation.run(block, true));
    }

    /** Replaces one-qubit gates by words over the target's fixed gates, within what is left of epsilon. */
    public static Pass synthesize(Synthesis method) {
        return Pass.named(
                "synthesize (" + method + ")",
                (circuit, context) -> Approximator.run(circuit, synthesizer(context.target()), context));
    }

    /** Replaces one-qubit gates by the words of the user's own synthesizer, within what is left of epsilon. */
    public static Pass synthesize(Synthesizer synthesizer) {
        return Pass.named("synthesize", (circuit, context) -> Approximator.run(circuit, synthesizer, context));
    }

    /** After synthesis, cancels gates that have come to meet and shortens the words, staying in the basis. */
    public static Pass cleanUp() {
        return Pass.named(
                "clean up",
                (circuit, context) ->
                        Blocks.rewrite(circuit, block -> Approximator.cleanUp(block, synthesizer(context.target()))));
    }

    static boolean isFinite(Target target) {
        return !target.gates().isEmpty()
                && target.gates().entrySet().stream()
                        .allMatch(gate -> gate.getKey().qubits() != 1
                                || gate.getValue().stream().allMatch(AngleRange::isDiscrete));
    }

    private static Synthesizer synthesizer(Target target) {
        List<Gate> gates = target.gates().keySet().stream()
                .filter(type -> type.qubits() == 1 && type.angles() == 0)
                .<Gate>map(GateType::gate)
                .toList();
        return SYNTHESIZERS.computeIfAbsent(gates, SolovayKitaev::over);
    }
}
