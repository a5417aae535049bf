package dev.quoin.qasm.internal.eval;

import dev.quoin.qasm.internal.syntax.Token;
import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a statement ended.
 *
 * @param taken the jump that it made for certain
 * @param possible jumps that it made or not as measurements decide; what follows must be guarded by their flags
 */
public record Flow(@Nullable Exit taken, Set<Exit> possible) {
    static final Flow ON = new Flow(null, Set.of());

    /** Where a break, continue, return or end goes. Circuits have no jumps, so one under a condition sets a flag. */
    static final class Exit {
        private final Program program;
        private final Program.Key key;
        private final int depth;
        private Expr.@Nullable Bits flag;

        Exit(Program program, Token at, String role) {
            this.program = program;
            this.key = program.key(at, role);
            this.depth = program.depth();
        }

        Flow take() {
            if (program.depth() > depth) {
                flag = program.scratch(key, Type.BOOL);
                program.emit(new Operation.Assign(flag, Expr.of(true)));
            }
            return new Flow(this, Set.of());
        }

        /** Ends the jump here, and leaves its flag clear for next time. */
        Flow land(Flow flow) {
            if (flag != null) {
                program.emit(new Operation.Assign(flag, Expr.of(false)));
            }
            return without(flow);
        }

        Flow without(Flow flow) {
            Set<Exit> rest = new LinkedHashSet<>(flow.possible);
            rest.remove(this);
            return new Flow(this.equals(flow.taken) ? null : flow.taken, rest);
        }
    }

    Flow then(Flow next) {
        if (next.possible.isEmpty() && next.taken == null) {
            return this;
        }
        Set<Exit> both = new LinkedHashSet<>(possible);
        both.addAll(next.possible);
        return new Flow(next.taken, both);
    }

    /** The same flow seen from outside the run-time condition that it happened under. */
    Flow uncertain() {
        return taken == null ? this : new Flow(null, possible).then(new Flow(null, Set.of(taken)));
    }

    /** The condition that none of the possible jumps was made. */
    Expr notJumped() {
        return possible.stream()
                .map(exit -> requireNonNull(exit.flag).not())
                .reduce(Expr::and)
                .orElse(Expr.of(true));
    }
}
