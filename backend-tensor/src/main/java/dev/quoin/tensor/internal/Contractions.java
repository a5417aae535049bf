package dev.quoin.tensor.internal;

import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.PauliQueries;
import dev.quoin.circuit.PauliSum;
import dev.quoin.internal.util.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/** An order for the light cone of each product that a request needs. The networks are built again when they are summed. */
public final class Contractions {
    /** The most that is spent on finding one order, when the user has chosen contraction. */
    public static final double USUAL_EFFORT = 2e9;

    private static final double NANOS_PER_BLOCK = 10;

    private final PauliQueries queries;
    private final List<Map<Integer, PauliSum.Pauli>> products;
    private final List<Elimination> orders = new ArrayList<>();
    private int widest;

    /** It stops at the first product that is too wide to contract, and refuses when the search has taken all its effort. */
    public Contractions(PauliQueries queries, double effortForEach, double effortForAll) {
        this.queries = queries;
        products = queries.products();
        double spent = 0;
        for (int i = 0; i < products.size() && width() <= Elimination.MAX_WIDTH; i++) {
            if (spent > effortForAll) {
                throw new UnsupportedRequestException(
                        "there are too many terms to plan quickly; --backend tensor plans them all");
            }
            orders.add(Elimination.search(network(i), effortForEach));
            widest = Math.max(widest, orders.get(i).width());
            spent += orders.get(i).searchNanos()
                    + NANOS_PER_BLOCK * queries.blocks().size();
        }
    }

    private Network network(int product) {
        return Network.ofExpectation(queries.cone(products.get(product)));
    }

    /** The number of indices of the largest table. */
    public int width() {
        return widest;
    }

    /** About how many complex multiplications they take. */
    public double multiplications() {
        return orders.stream().mapToDouble(Elimination::multiplications).sum();
    }

    double nanos() {
        return orders.stream().mapToDouble(Elimination::nanos).sum();
    }

    /** The most memory that one takes. */
    public double bytes() {
        return orders.stream().mapToDouble(Elimination::bytes).max().orElse(0);
    }

    /** Refuses them if one does not fit. */
    public void requireRoom() {
        orders.forEach(Elimination::requireRoom);
    }

    /** The value of each product. Small networks go one to a thread, and a large one is shared among them. */
    public double[] run(int threads, DoubleConsumer progress) {
        boolean apart = bytes() < 1 << 20;
        double[] values = new double[products.size()];
        AtomicInteger done = new AtomicInteger();
        Runnable checkpoint = () -> progress.accept((double) done.get() / values.length);
        new Workers(apart ? threads : 1, checkpoint).run(values.length, (worker, task) -> {
            int product = (int) task;
            values[product] = orders.get(product)
                    .contract(network(product), new Workers(apart ? 1 : threads, checkpoint))
                    .re();
            done.incrementAndGet();
        });
        return values;
    }
}
