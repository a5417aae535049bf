package dev.quoin.verify.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Stage;
import dev.quoin.compile.Target;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verdict.Answer;
import dev.quoin.verify.Verdict.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares circuits of gates by their structure, for widths that cannot be simulated. */
public final class WideEquivalence {
    private WideEquivalence() {}

    /**
     * The verdict from two-qubit blocks or from Pauli rotations. If neither decides, they are tried on the first circuit as the
     * compiler's exact passes leave it before routing, and the verdict says so.
     */
    public static Verdict compare(WireMap source, WireMap compiled, double epsilon) {
        try {
            Verdict direct = BlockEquivalence.compare(source, compiled, epsilon);
            if (direct.answer() != Answer.UNDECIDED) {
                return direct;
            }
            return RotationEquivalence.compare(source, compiled, epsilon)
                    .or(() -> afterRewriting(source, compiled, epsilon))
                    .orElse(direct);
        } catch (QuoinException e) {
            return new Verdict(Answer.UNDECIDED, Method.STRUCTURE, String.valueOf(e.getMessage()));
        }
    }

    private static Optional<Verdict> afterRewriting(WireMap source, WireMap compiled, double epsilon) {
        if (source.wires > source.width()) {
            return Optional.empty();
        }
        WireMap rewritten = source.rewritten(WideEquivalence::optimize);
        return Optional.of(BlockEquivalence.compare(rewritten, compiled, epsilon))
                .filter(verdict -> verdict.answer() == Answer.EQUAL)
                .or(() -> RotationEquivalence.compare(rewritten, compiled, epsilon))
                .map(verdict -> new Verdict(
                        verdict.answer(),
                        verdict.method(),
                        verdict.detail() + ", once the compiler's exact passes have simplified the source"));
    }

    /** The circuit as it would reach routing. */
    private static Circuit optimize(Circuit circuit) {
        List<Circuit> reached = new ArrayList<>();
        Compiler.to(Target.builder(circuit.qubits())
                        .gates("cz", "rz", "sx", "x")
                        .build())
                .replace(Stage.ROUTE, List.of((given, context) -> {
                    reached.add(given);
                    return given.withOperations(List.of());
                }))
                .compile(circuit);
        return reached.get(0);
    }
}
