package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.internal.Traversal;
import java.util.List;
import java.util.function.UnaryOperator;

/** One step of a compilation: a circuit in, and a circuit that does the same out. A lambda will do. */
@FunctionalInterface
public interface Pass {
    /** Rewrites a circuit. A pass that approximates reports how much with {@link PassContext#addError}. */
    Circuit run(Circuit circuit, PassContext context);

    /** What a listing of the pipeline calls it. */
    default String name() {
        return "custom";
    }

    /** The same pass with a name. */
    static Pass named(String name, Pass pass) {
        return new NamedPass(name, pass);
    }

    /** A pass that applies a rule to the body of each condition and loop, innermost first, and then to the top level. */
    static Pass onBlocks(String name, UnaryOperator<List<Operation>> rule) {
        return named(name, (circuit, context) -> Traversal.rewrite(circuit, rule));
    }
}
