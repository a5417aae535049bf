package dev.quoin.qasm.internal.eval;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.qasm.internal.syntax.Token;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a statement ended.
 *
 * @param taken the jump that it made for certain
 * @param possible jumps that it made or not as measurements decide; what follows must be guarded by their flags
 */
public record Completion(@Nullable Exit taken, Set<Exit> possible) {
    static final Completion ON = new Completion(null, Set.of());

    /** Where a break, continue, return or end goes. Circuits have no jumps, so one under a condition sets a flag. */
    static final class Exit {
        private final CircuitAssembler assembler;
        private final CircuitAssembler.Key key;
        private final int depth;
        private Expr.@Nullable Bits flag;

        Exit(CircuitAssembler assembler, Token at, String role) {
            this.assembler = assembler;
            this.key = assembler.key(at, role);
            this.depth = assembler.depth();
        }

        Completion take() {
            if (assembler.depth() > depth) {
                flag = assembler.scratch(key, Type.BOOL);
                assembler.emit(new Operation.Assign(flag, Expr.of(true)));
            }
            return new Completion(this, Set.of());
        }

        /** Ends the jump here, and leaves its flag clear for next time. */
        Completion land(Completion flow) {
            if (flag != null) {
                assembler.emit(new Operation.Assign(flag, Expr.of(false)));
            }
            return without(flow);
        }

        Completion without(Completion flow) {
            Set<Exit> rest = new LinkedHashSet<>(flow.possible);
            rest.remove(this);
            return new Completion(this.equals(flow.taken) ? null : flow.taken, rest);
        }
    }

    Completion then(Completion next) {
        if (next.possible.isEmpty() && next.taken == null) {
            return this;
        }
        Set<Exit> both = new LinkedHashSet<>(possible);
        both.addAll(next.possible);
        return new Completion(next.taken, both);
    }

    /** The same flow seen from outside the run-time condition that it happened under. */
    Completion uncertain() {
        return taken == null ? this : new Completion(null, possible).then(new Completion(null, Set.of(taken)));
    }

    /** The condition that none of the possible jumps was made. */
    Expr notJumped() {
        return possible.stream()
                .map(exit -> requireNonNull(exit.flag).not())
                .reduce(Expr::and)
                .orElse(Expr.of(true));
    }
}
