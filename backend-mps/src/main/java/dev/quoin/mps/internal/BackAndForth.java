package dev.quoin.mps.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Orders steps as sweeps to the right and to the left, each of which takes every step that is ready. Moving the orthogonality
 * centre costs about as much as a gate, and where diagonal gates commute, as in a Trotter step, none of that is needed.
 */
final class BackAndForth {
    private final List<Step> steps;
    /** For each site, its steps in layers: a step alone, or a run of diagonal ones. Only the first layer may be applied. */
    private final List<Deque<List<Integer>>> layers = new ArrayList<>();

    private final int[] doneInLayer;
    private final int[] sitesWaitedFor;
    private final Deque<Integer> free = new ArrayDeque<>();
    private final NavigableMap<Integer, Deque<Integer>> readyAt = new TreeMap<>();

    private BackAndForth(List<Step> steps) {
        this.steps = steps;
        sitesWaitedFor = new int[steps.size()];
        doneInLayer = new int[1 + steps.stream().mapToInt(Step::right).max().orElse(0)];
        while (layers.size() < doneInLayer.length) {
            layers.add(new ArrayDeque<>());
        }
        boolean[] diagonal = new boolean[steps.size()];
        for (int i = 0; i < steps.size(); i++) {
            diagonal[i] = steps.get(i).channel().isDiagonal();
            for (int site : steps.get(i).sites()) {
                Deque<List<Integer>> own = layers.get(site);
                if (own.isEmpty() || !diagonal[i] || !diagonal[own.getLast().get(0)]) {
                    own.add(new ArrayList<>());
                }
                own.getLast().add(i);
                sitesWaitedFor[i] += own.size() > 1 ? 1 : 0;
            }
            offer(i);
        }
    }

    static List<Step> order(List<Step> steps) {
        return new BackAndForth(steps).takeAll();
    }

    private void offer(int step) {
        if (sitesWaitedFor[step] > 0) {
            return;
        } else if (steps.get(step).needsCentre()) {
            readyAt.computeIfAbsent(steps.get(step).left(), key -> new ArrayDeque<>())
                    .add(step);
        } else {
            free.add(step);
        }
    }

    private List<Step> takeAll() {
        List<Step> ordered = new ArrayList<>(steps.size());
        int site = 0;
        boolean rightwards = true;
        while (ordered.size() < steps.size()) {
            if (!free.isEmpty()) {
                ordered.add(take(free.remove()));
                continue;
            }
            Map.Entry<Integer, Deque<Integer>> nearest =
                    rightwards ? readyAt.ceilingEntry(site) : readyAt.floorEntry(site);
            if (nearest == null) {
                rightwards = !rightwards;
                continue;
            }
            site = nearest.getKey();
            int step = nearest.getValue().remove();
            if (nearest.getValue().isEmpty()) {
                readyAt.remove(site);
            }
            ordered.add(take(step));
        }
        return ordered;
    }

    private Step take(int step) {
        for (int site : steps.get(step).sites()) {
            Deque<List<Integer>> own = layers.get(site);
            if (++doneInLayer[site] == own.getFirst().size()) {
                doneInLayer[site] = 0;
                own.removeFirst();
                for (int next : own.isEmpty() ? List.<Integer>of() : own.getFirst()) {
                    sitesWaitedFor[next]--;
                    offer(next);
                }
            }
        }
        return steps.get(step);
    }
}
