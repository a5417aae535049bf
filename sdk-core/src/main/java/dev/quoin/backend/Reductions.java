package dev.quoin.backend;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.backend.internal.reduction.BlockFusion;
import dev.quoin.backend.internal.reduction.CombinedPlan;
import dev.quoin.backend.internal.reduction.FactoredValues;
import dev.quoin.backend.internal.reduction.IndependentGroups;
import dev.quoin.backend.internal.reduction.JointOutcomes;
import dev.quoin.backend.internal.reduction.LightCone;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.backend.internal.simulation.Simulation;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.PauliSum;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.TerminalMeasurements;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plans a prepared request as smaller ones: by light cones for expectation values, and by independent groups of qubits. */
final class Reductions {
    /** The most terms times operations for which each term's cone is worked out. */
    private static final double MAX_CONE_STEPS = 2e7;
    /** The most groups times qubits. Each group's circuit is as wide as the whole. */
    private static final double MAX_GROUP_STEPS = 3e7;

    private final Request request;
    private final List<Block> blocks;
    private final List<PauliSum.Term> terms;

    /** For a request that asks for expectation values alone. */
    Reductions(Request request) {
        this.request = request;
        blocks = BlockFusion.fuse(TerminalMeasurements.of(request.circuit().operations().stream()
                        .filter(operation -> !TerminalMeasurements.isIdle(operation))
                        .toList())
                .body());
        terms = terms(request);
    }

    private static List<PauliSum.Term> terms(Request request) {
        return request.observables().stream()
                .flatMap(sum -> sum.terms().stream())
                .toList();
    }

    /** The request with only those operations that can reach some term. */
    Request jointCone() {
        LightCone cone = LightCone.ofAll(blocks, request.circuit().qubits(), terms);
        return part(request, cone.operations(), request.observables());
    }

    /** The plan that takes each term on its own cone, if it is exact and costs less than {@code toBeat}. */
    Optional<Simulator.Plan> valuesByTerm(Function<Request, Simulator.Plan> planner, double toBeat) {
        if (terms.isEmpty()
                || (double) terms.size() * request.circuit().operations().size() > MAX_CONE_STEPS) {
            return Optional.empty();
        }
        Map<Map<Integer, PauliSum.Pauli>, List<FactoredValues.Factor>> factors = new HashMap<>();
        List<Simulator.Plan> plans = new ArrayList<>();
        double cost = 0;
        for (PauliSum.Term term : terms) {
            if (factors.putIfAbsent(term.factors(), List.of(new FactoredValues.Factor(plans.size(), 0))) == null) {
                LightCone cone = LightCone.ofProduct(blocks, request.circuit().qubits(), term.factors());
                plans.add(planner.apply(part(request, cone.operations(), List.of(new PauliSum(cone.observed())))));
                cost += plans.get(plans.size() - 1).cost();
            }
            if (cost >= Math.min(toBeat, Simulation.PENALTY_FOR_ESTIMATING)) {
                return Optional.empty();
            }
        }
        return Optional.of(
                FactoredValues.plan(request.observables(), plans, product -> requireNonNull(factors.get(product))));
    }

    /** The plan that takes each term as a product over the groups, if there are several and it is exact. */
    static Optional<Simulator.Plan> valuesByGroup(Request request, Function<Request, Simulator.Plan> planner) {
        IndependentGroups groups = new IndependentGroups(request.circuit());
        if (!isWorthSplitting(request, groups)) {
            return Optional.empty();
        }
        List<Map<Map<Integer, PauliSum.Pauli>, Integer>> asked =
                Stream.<Map<Map<Integer, PauliSum.Pauli>, Integer>>generate(LinkedHashMap::new)
                        .limit(groups.groups().size())
                        .toList();
        Map<Map<Integer, PauliSum.Pauli>, List<FactoredValues.Factor>> factors = new HashMap<>();
        for (PauliSum.Term term : terms(request)) {
            Map<Integer, Map<Integer, PauliSum.Pauli>> byGroup = new TreeMap<>();
            term.factors()
                    .forEach((qubit, pauli) -> byGroup.computeIfAbsent(groups.groupOf(qubit), group -> new HashMap<>())
                            .put(qubit, pauli));
            List<FactoredValues.Factor> own = new ArrayList<>();
            byGroup.forEach((group, product) -> {
                int next = asked.get(group).size();
                own.add(new FactoredValues.Factor(group, asked.get(group).computeIfAbsent(product, key -> next)));
            });
            factors.put(term.factors(), own);
        }
        List<Simulator.Plan> plans = IntStream.range(0, asked.size())
                .mapToObj(group -> planner.apply(part(
                        request,
                        asked.get(group).isEmpty() ? List.of() : groups.groups().get(group),
                        asked.get(group).keySet().stream()
                                .map(product -> new PauliSum(List.of(new PauliSum.Term(1, product))))
                                .toList())))
                .toList();
        return Optional.of(FactoredValues.plan(
                        request.observables(), plans, product -> requireNonNull(factors.get(product))))
                .filter(plan -> plan.cost() < Simulation.PENALTY_FOR_ESTIMATING);
    }

    /** The plan that runs each group apart and pairs off their outcomes, if there are several. */
    static Optional<Simulator.Plan> outcomesByGroup(Request request, Function<Request, Simulator.Plan> planner) {
        IndependentGroups groups = new IndependentGroups(request.circuit());
        if (!isWorthSplitting(request, groups) || request.shots() > JointOutcomes.MAX_SHOTS) {
            return Optional.empty();
        }
        List<Simulator.Plan> plans = new ArrayList<>();
        for (List<Operation> group : groups.groups()) {
            boolean seen = request.wants(Request.Output.AMPLITUDES)
                    || group.stream()
                            .anyMatch(operation -> !operation.bitsWritten().isEmpty());
            plans.add(planner.apply(part(request, seen ? group : List.of(), List.of())
                    .seed(SamplingPlan.seed(request.seed().orElseThrow(), plans.size()))));
        }
        return Optional.of(
                new CombinedPlan(plans, (parts, result) -> JointOutcomes.combine(request, groups, parts, result)));
    }

    private static boolean isWorthSplitting(Request request, IndependentGroups groups) {
        int count = groups.groups().size();
        return count > 1 && (double) count * request.circuit().qubits() <= MAX_GROUP_STEPS;
    }

    /** A simulator is promised a measurement, so a part that has none gets one whose outcome is not reported. */
    private static Request part(Request whole, List<Operation> operations, List<PauliSum> observables) {
        Circuit circuit = whole.circuit().withOperations(operations);
        if (!circuit.hasMeasurement() && circuit.qubits() > 0) {
            CircuitBuilder builder = circuit.toBuilder();
            Register unread = builder.addRegister("unread " + circuit.bits(), Register.Kind.SCRATCH, 1);
            circuit = builder.measure(0, unread.get(0)).build();
        }
        return whole.prepared(circuit, observables);
    }
}
