package dev.quoin.compile.internal.tcount;

import dev.quoin.circuit.Operation;
import dev.quoin.synthesis.internal.decompose.Angles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;

/** Runs {@link Todd} on each largest set of commuting T gates, sweeping back and forth while that gains anything. */
public final class PhaseReduction {
    private static final int MAX_TURNS = 2000;
    private static final int MAX_QUBITS = 128;

    private final Effort effort;
    private final Random random = new Random(0);
    private final Turns forms = new Turns();
    private final Frame frame = new Frame();
    private final List<Operation> original = new ArrayList<>();
    /** The gates are e^(i·phase) times the turns and then the Cliffords. */
    private List<Turn> turns = new ArrayList<>();

    private final Deque<Turn> cliffords = new ArrayDeque<>();
    private double phase;

    private PhaseReduction(Effort effort) {
        this.effort = effort;
    }

    /** Rewrites one block. Each stretch of gates in which T gates are saved is built anew, with more Clifford gates. */
    public static List<Operation> run(List<Operation> block, Effort effort) {
        List<Operation> out = new ArrayList<>();
        PhaseReduction stretch = new PhaseReduction(effort);
        for (Operation operation : block) {
            boolean taken = effort.left() > 0 && stretch.add(operation);
            if (!stretch.original.isEmpty()
                    && (!taken || stretch.turns.size() > MAX_TURNS || stretch.forms.width() > MAX_QUBITS)) {
                out.addAll(stretch.result());
                stretch = new PhaseReduction(effort);
            }
            if (!taken) {
                out.add(operation);
            }
        }
        out.addAll(stretch.result());
        return out;
    }

    private boolean add(Operation operation) {
        Optional<Turns.Form> form = forms.of(operation);
        form.ifPresent(gate -> {
            original.add(operation);
            phase = Angles.tidy(Angles.wrap(phase + gate.phase()));
            for (Turn turn : gate.turns()) {
                if (turn.isClifford()) {
                    frame.then(turn);
                    cliffords.add(turn);
                } else {
                    turns.add(new Turn(frame.back(turn.axis()), turn.angle()));
                }
            }
        });
        return form.isPresent();
    }

    private List<Operation> result() {
        int start = turns.size();
        for (int before = Integer.MAX_VALUE;
                turns.size() < before && turns.stream().anyMatch(Turn::isT); ) {
            before = turns.size();
            sweep(true);
            sweep(false);
        }
        return turns.size() < start ? Rebuilder.build(turns, List.copyOf(cliffords), phase, forms) : original;
    }

    private void sweep(boolean forwards) {
        List<Turn> rest = new ArrayList<>(turns);
        List<Turn> done = new ArrayList<>();
        if (!forwards) {
            Collections.reverse(rest);
        }
        List<Turn> front = takeFront(rest);
        while (!front.isEmpty() && effort.left() > 0) {
            effort.spend(50L * (rest.size() + front.size() * front.size()));
            Optional<Layer.Shorter> shorter =
                    Layer.shorten(front.stream().filter(Turn::isT).toList(), forms.width(), random, effort);
            if (shorter.isPresent()) {
                front.removeIf(Turn::isT);
                front.addAll(shorter.get().turns());
                phase += shorter.get().phase();
                for (Turn clifford : shorter.get().cliffords()) {
                    (forwards ? rest : done).replaceAll(later -> later.behind(clifford));
                    cliffords.push(clifford);
                }
            }
            // Whatever commutes with the next layer goes on into it.
            List<Turn> next = takeFront(rest);
            Map<Boolean, List<Turn>> stays =
                    front.stream().collect(Collectors.partitioningBy(turn -> !next.isEmpty() && commutes(turn, next)));
            done.addAll(stays.getOrDefault(false, List.of()));
            next.addAll(stays.getOrDefault(true, List.of()));
            front = next;
        }
        done.addAll(front);
        done.addAll(rest);
        if (!forwards) {
            Collections.reverse(done);
        }
        turns = done;
    }

    private static boolean commutes(Turn turn, List<Turn> others) {
        for (int i = others.size() - 1; i >= 0; i--) {
            if (!others.get(i).axis().commutes(turn.axis())) {
                return false;
            }
        }
        return true;
    }

    /** Removes the turns that commute with all before them. */
    static List<Turn> takeFront(List<Turn> turns) {
        List<Turn> front = new ArrayList<>();
        List<Turn> behind = new ArrayList<>();
        for (Turn turn : turns) {
            (commutes(turn, behind) && commutes(turn, front) ? front : behind).add(turn);
        }
        turns.clear();
        turns.addAll(behind);
        return front;
    }
}
