package dev.quoin.tensor.internal;

import dev.quoin.backend.Amplitudes;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.backend.internal.simulation.InstructionList;
import dev.quoin.backend.internal.simulation.PauliQueries;
import dev.quoin.backend.internal.simulation.ReadyPlan;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.SearchingSimulator;
import dev.quoin.compile.Target;
import dev.quoin.internal.util.Workers;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;

/** Gives each Pauli product, and each amplitude that is read, by contracting a network of its own. */
final class TensorBackend extends Simulator implements SearchingSimulator {
    static final String ID = "tensor";

    /** The longest run that {@code auto} starts. */
    private static final double MAX_NANOS = 6e11;

    private static final int TERMS_PER_EFFORT = 4;

    TensorBackend() {
        super(ID);
    }

    @Override
    public Target target() {
        return PauliQueries.target(ID);
    }

    /** No reduction can improve on its own light cones, so it claims to cost nothing. */
    @Override
    protected Plan plan(Request request) {
        Plan plan = plan(request, new PauliQueries(request), Contractions.USUAL_EFFORT, Double.POSITIVE_INFINITY);
        return new ReadyPlan(0, plan.bytes(), plan::execute);
    }

    @Override
    public Plan search(Request request, double effort) {
        PauliQueries queries = PauliQueries.within(request, effort);
        Plan plan = plan(request, queries, effort / 2, effort * Math.max(1, queries.terms() / TERMS_PER_EFFORT));
        if (plan.cost() > MAX_NANOS) {
            throw new UnsupportedRequestException("the contraction would take about " + Math.round(plan.cost() / 6e10)
                    + " minutes of one core; --backend tensor runs it anyway");
        }
        return plan;
    }

    private static Plan plan(Request request, PauliQueries queries, double effortForEach, double effortForAll) {
        SamplingPlan.requireOutputs(request, Request.Output.AMPLITUDES);
        Contractions values = new Contractions(queries, effortForEach, effortForAll);
        values.requireRoom();
        Optional<Amplitudes> amplitudes = request.wants(Request.Output.AMPLITUDES)
                ? Optional.of(amplitudes(request, queries, effortForEach))
                : Optional.empty();
        return new ReadyPlan(
                values.nanos() + (amplitudes.isPresent() ? MAX_NANOS / 2 : 0), values.bytes(), progress -> {
                    Result.Builder result = queries.result(ID, values.run(request.threads(), progress));
                    amplitudes.ifPresent(result::amplitudes);
                    return result;
                });
    }

    /** Each amplitude takes a contraction when it is read, so any simulator that keeps the state is to be preferred. */
    private static Amplitudes amplitudes(Request request, PauliQueries queries, double effort) {
        SamplingPlan.requireOneStateForAmplitudes(request, InstructionList.forPureStates(request.circuit()));
        Function<BitSet, Network> network =
                ones -> Network.ofAmplitude(queries.blocks(), queries.program().qubits(), ones);
        Elimination order = Elimination.search(network.apply(new BitSet()), effort);
        order.requireRoom();
        Workers workers = new Workers(request.threads(), () -> {});
        return queries.program().amplitudes(ones -> order.contract(network.apply(ones), workers));
    }
}
