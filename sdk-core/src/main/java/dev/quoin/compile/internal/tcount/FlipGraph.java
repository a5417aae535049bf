package dev.quoin.compile.internal.tcount;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Shortens a sum of products a·b·c of parities by a random walk (Kauers and Moosbauer, arXiv:2212.01175). Two products
 * that share a factor can be flipped, as a·b·c + a·b′·c′ = a·(b + b′)·c + a·b′·(c + c′), and one whose factor becomes 0
 * is gone. Where the walk is stuck it splits a product (Arai, Ichikawa and Hukushima, arXiv:2312.16960).
 */
final class FlipGraph {
    private static final int FLIPS_BETWEEN_SPLITS = 2000;
    private static final int MOST_EXTRA = 2;
    private static final int STEPS_PER_FLIP = 60;
    private static final int KEPT = 16;

    /** Each factor of each product. */
    private final long[][] factors = new long[3][];

    private final SplittableRandom random;
    private int size;

    /** The products that share a factor: its side, and then the two of them, a byte each. */
    private int[] pairs = new int[64];

    private int pairCount;

    static final int MAX_PRODUCTS = 250;

    private FlipGraph(List<long[]> products, SplittableRandom random) {
        this.random = random;
        size = products.size();
        for (int side = 0; side < 3; side++) {
            factors[side] = new long[size + MOST_EXTRA + 1];
            for (int i = 0; i < size; i++) {
                factors[side][i] = products.get(i)[side];
            }
        }
        findPairs();
    }

    /** Some of the shortest sums that a walk of so many flips meets. */
    static List<List<long[]>> search(List<long[]> products, long flips, long seed, StepBudget effort) {
        FlipGraph walk = new FlipGraph(products, new SplittableRandom(seed));
        Deque<List<long[]>> shortest = new ArrayDeque<>(List.of(products));
        int best = products.size();
        for (long done = 0; done < flips && effort.left() > 0 && walk.size > 1; ) {
            int made = 0;
            for (; made < FLIPS_BETWEEN_SPLITS && walk.pairCount > 0; made++) {
                if (walk.flip() && walk.size <= best) {
                    if (walk.size < best) {
                        shortest.clear();
                        best = walk.size;
                    }
                    shortest.push(walk.products());
                    if (shortest.size() > KEPT) {
                        shortest.removeLast();
                    }
                }
            }
            if (walk.size < best + MOST_EXTRA && walk.size > 1) {
                walk.split();
            } else if (walk.pairCount == 0) {
                break;
            }
            done += made + 1;
            effort.spend((made + 1L) * STEPS_PER_FLIP);
        }
        return List.copyOf(shortest);
    }

    private List<long[]> products() {
        return IntStream.range(0, size)
                .mapToObj(i -> new long[] {factors[0][i], factors[1][i], factors[2][i]})
                .toList();
    }

    /** Returns whether the sum became shorter. */
    private boolean flip() {
        long bits = random.nextLong();
        int pair = pairs[(int) (((bits >>> 32) * pairCount) >>> 32)];
        int first = (pair >> (8 * (int) (bits & 1))) & 0xFF;
        int second = (pair >> (8 - 8 * (int) (bits & 1))) & 0xFF;
        int b = ((pair >> 16) + 1 + (int) ((bits >> 1) & 1)) % 3;
        int c = 3 - (pair >> 16) - b;
        factors[b][first] ^= factors[b][second];
        factors[c][second] ^= factors[c][first];
        if (factors[b][first] == 0 || factors[c][second] == 0) {
            dropZeros();
            return true;
        }
        int kept = 0;
        for (int i = 0; i < pairCount; i++) {
            int each = pairs[i];
            int changed = each >> 16 == b ? first : each >> 16 == c ? second : -1;
            pairs[kept] = each;
            kept += (each & 0xFF) == changed || ((each >> 8) & 0xFF) == changed ? 0 : 1;
        }
        pairCount = kept;
        addPairs(b, first, size);
        addPairs(c, second, size);
        return false;
    }

    /** Cuts one product in two, of which one shares a factor with another product, and flips those. */
    private void split() {
        int first = random.nextInt(size);
        int second = (first + 1 + random.nextInt(size - 1)) % size;
        int a = random.nextInt(3);
        for (long[] side : factors) {
            side[size] = side[first];
        }
        factors[a][size] = factors[a][second];
        factors[a][first] ^= factors[a][second];
        factors[(a + 1) % 3][size] ^= factors[(a + 1) % 3][second];
        factors[(a + 2) % 3][second] ^= factors[(a + 2) % 3][size];
        size++;
        dropZeros();
    }

    private void dropZeros() {
        for (int i = size - 1; i >= 0; i--) {
            if (factors[0][i] == 0 || factors[1][i] == 0 || factors[2][i] == 0) {
                size--;
                for (long[] side : factors) {
                    side[i] = side[size];
                }
            }
        }
        findPairs();
    }

    private void findPairs() {
        pairCount = 0;
        for (int side = 0; side < 3; side++) {
            for (int i = 0; i < size; i++) {
                addPairs(side, i, i);
            }
        }
    }

    private void addPairs(int side, int product, int end) {
        if (pairCount + end > pairs.length) {
            pairs = Arrays.copyOf(pairs, 2 * (pairCount + end));
        }
        long[] column = factors[side];
        long factor = column[product];
        for (int other = 0; other < end; other++) {
            if (column[other] == factor && other != product) {
                pairs[pairCount++] = (side << 16) | (product << 8) | other;
            }
        }
    }
}
