package dev.quoin.synthesis.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.synthesis.internal.solovaykitaev.Quaternion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a word of Cliffords, T and T† with the fewest T gates possible, and then with the fewest gates of a basis.
 * In the basis {H, T}, S is written as two T gates.
 */
public final class CliffordTNormalForm {
    private static final Gate T = GateType.T.gate();
    private static final Gate TDG = GateType.TDG.gate();
    private static final int S_INVERSE = OneQubitCliffordGroup.find(OneQubitCliffordGroup.S.inverse());

    private final List<@Nullable List<Gate>> cliffordWords =
            new ArrayList<>(Collections.nCopies(OneQubitCliffordGroup.COUNT, null));
    private final List<FormOfT> formsOfT = new ArrayList<>();
    private final boolean lacksS;

    /** A way to write T: the Clifford {@code before}, a basis gate, and the Clifford {@code after}. */
    private record FormOfT(int before, Gate gate, int after) {}

    private CliffordTNormalForm(List<Gate> basis) {
        lacksS = Stream.of(GateType.S, GateType.SDG, GateType.SX, GateType.SXDG)
                .noneMatch(type -> basis.contains(type.gate()));
        List<List<Gate>> steps = new ArrayList<>();
        for (Gate gate : basis) {
            boolean eighth = gate.equals(T) || gate.equals(TDG);
            steps.add(eighth ? List.of(gate, gate) : List.of(gate));
            for (int before = 0; eighth && before < OneQubitCliffordGroup.COUNT; before++) {
                Quaternion done = Quaternion.of(gate.matrix()).times(OneQubitCliffordGroup.get(before));
                int after = OneQubitCliffordGroup.find(OneQubitCliffordGroup.T.times(done.inverse()));
                if (after >= 0) {
                    formsOfT.add(new FormOfT(before, gate, after));
                }
            }
        }
        cliffordWords.set(0, List.of());
        int[] cliffords = steps.stream()
                .mapToInt(step -> OneQubitCliffordGroup.find(Quaternion.of(WordDistance.matrix(step))))
                .toArray();
        for (int round = 0; round < OneQubitCliffordGroup.COUNT * OneQubitCliffordGroup.COUNT; round++) {
            int from = round % OneQubitCliffordGroup.COUNT;
            List<Gate> start = cliffordWords.get(from);
            for (int i = 0; start != null && i < steps.size(); i++) {
                int to = OneQubitCliffordGroup.then(from, cliffords[i]);
                List<Gate> known = cliffordWords.get(to);
                if (known == null || known.size() > start.size() + steps.get(i).size()) {
                    cliffordWords.set(
                            to,
                            Stream.concat(start.stream(), steps.get(i).stream()).toList());
                }
            }
        }
    }

    /** The rewriter for a basis of Cliffords with T or T† that makes all of Clifford+T, and none for any other. */
    public static Optional<CliffordTNormalForm> of(List<Gate> basis) {
        if (!basis.stream().allMatch(gate -> gate.equals(T) || gate.equals(TDG) || clifford(gate) >= 0)) {
            return Optional.empty();
        }
        return Optional.of(new CliffordTNormalForm(basis))
                .filter(made -> !made.formsOfT.isEmpty() && !made.cliffordWords.contains(null));
    }

    private static int clifford(Gate gate) {
        return OneQubitCliffordGroup.find(Quaternion.of(gate.matrix()));
    }

    /** Whether S has to be written with T gates. */
    public boolean needsTForS() {
        return lacksS;
    }

    /** The shortest word with the same unitary and the fewest T gates. */
    public List<Gate> rewrite(List<Gate> word) {
        return shortest(reduce(word));
    }

    /** The Cliffords before, between and after the T gates, once no two of those can meet. That count is the least. */
    private static int[] reduce(List<Gate> word) {
        IdentityHashMap<Gate, Integer> known = new IdentityHashMap<>();
        int[] between = new int[word.size() + 1];
        int top = 0;
        for (Gate gate : word) {
            int clifford = known.computeIfAbsent(gate, CliffordTNormalForm::clifford);
            if (clifford >= 0) {
                between[top] = OneQubitCliffordGroup.then(between[top], clifford);
                continue;
            }
            top = OneQubitCliffordGroup.addT(between, top);
            if (gate.is(GateType.TDG)) {
                between[top] = OneQubitCliffordGroup.then(between[top], S_INVERSE);
            }
        }
        return Arrays.copyOf(between, top + 1);
    }

    /** Chooses a form for each T by dynamic programming, since a choice changes the Cliffords on both its sides. */
    public List<Gate> shortest(int[] between) {
        int count = between.length - 1;
        List<FormOfT> end = List.of(new FormOfT(0, T, 0));
        List<FormOfT> previous = end;
        int[] lengths = {0};
        byte[][] choices = new byte[count + 1][];
        for (int i = 0; i <= count; i++) {
            List<FormOfT> current = i == count ? end : formsOfT;
            int[] reached = new int[current.size()];
            Arrays.fill(reached, Integer.MAX_VALUE);
            choices[i] = new byte[current.size()];
            for (int to = 0; to < current.size(); to++) {
                for (int from = 0; from < previous.size(); from++) {
                    int length = lengths[from]
                            + link(previous.get(from), between[i], current.get(to))
                                    .size();
                    if (length < reached[to]) {
                        reached[to] = length;
                        choices[i][to] = (byte) from;
                    }
                }
            }
            previous = current;
            lengths = reached;
        }
        Deque<Gate> word = new ArrayDeque<>();
        for (int i = count, to = 0; i >= 0; to = choices[i--][to]) {
            FormOfT from = (i == 0 ? end : formsOfT).get(choices[i][to]);
            List<Gate> link = link(from, between[i], (i == count ? end : formsOfT).get(to));
            for (int k = link.size() - 1; k >= 0; k--) {
                word.push(link.get(k));
            }
            if (i > 0) {
                word.push(from.gate());
            }
        }
        return List.copyOf(word);
    }

    private List<Gate> link(FormOfT from, int clifford, FormOfT to) {
        return requireNonNull(cliffordWords.get(
                OneQubitCliffordGroup.then(OneQubitCliffordGroup.then(from.after(), clifford), to.before())));
    }
}
