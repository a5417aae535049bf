package dev.quoin.backend.internal.reduction;

import dev.quoin.backend.Amplitudes;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.simulation.MemoryLimits;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Register;
import dev.quoin.circuit.internal.OutcomeKeys;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The outcomes of independent groups, put together. Each group's keys are whole, with 0 for the bits of the others. */
public final class JointOutcomes {
    /** Shots are paired off one by one, so there may not be more than this. */
    public static final long MAX_SHOTS = 10_000_000;

    private JointOutcomes() {}

    /** Adds what a request asks for, from the result of each group. */
    public static void combine(Request request, IndependentGroups groups, List<Result> parts, Result.Builder result) {
        if (request.shots() > 0) {
            SamplingPlan.complete(request, counts(parts, request.seed().orElseThrow()), result);
        }
        if (request.wants(Request.Output.PROBABILITIES)) {
            result.probabilities(probabilities(parts, request.top()));
        }
        if (request.wants(Request.Output.AMPLITUDES)) {
            result.amplitudes(
                    new Product(groups, parts.stream().map(Result::amplitudes).toList()));
        }
    }

    private static Map<String, Long> counts(List<Result> parts, long seed) {
        int shots = (int) parts.get(0).shots();
        int width = width(parts);
        List<BigInteger> joint = new ArrayList<>(Collections.nCopies(shots, BigInteger.ZERO));
        Random random = new Random(seed);
        for (Result part : parts) {
            List<BigInteger> own = new ArrayList<>(shots);
            part.counts().asMap().forEach((key, count) -> own.addAll(Collections.nCopies(count.intValue(), bits(key))));
            Collections.shuffle(own, random);
            // Equal outcomes share one number, so memory goes by the outcomes that differ.
            Map<BigInteger, BigInteger> shared = new HashMap<>();
            for (int shot = 0; shot < shots; shot++) {
                joint.set(shot, shared.computeIfAbsent(joint.get(shot).or(own.get(shot)), bits -> bits));
            }
        }
        return withKeys(joint.stream().collect(Collectors.groupingBy(bits -> bits, Collectors.counting())), width);
    }

    /** The likeliest outcomes of a product are products of the likeliest, so the rest are dropped after each group. */
    private static Map<String, Double> probabilities(List<Result> parts, int top) {
        long limit = MemoryLimits.outcomesThatFit(width(parts));
        List<Map.Entry<BigInteger, Double>> joint = List.of(Map.entry(BigInteger.ZERO, 1.0));
        for (Result part : parts) {
            List<Map.Entry<BigInteger, Double>> own = likeliest(
                    part.probabilities().entrySet().stream()
                            .map(entry -> Map.entry(bits(entry.getKey()), entry.getValue()))
                            .toList(),
                    top);
            if (Math.min(top, (double) joint.size() * own.size()) > limit) {
                throw MemoryLimits.tooManyOutcomes(limit);
            }
            List<Map.Entry<BigInteger, Double>> next = new ArrayList<>();
            for (int i = 0; i < joint.size(); i++) {
                // At least (i + 1)·(j + 1) pairs are as likely as pair (i, j).
                for (int j = 0; j < Math.min(own.size(), top / (i + 1)); j++) {
                    next.add(Map.entry(
                            joint.get(i).getKey().or(own.get(j).getKey()),
                            joint.get(i).getValue() * own.get(j).getValue()));
                }
            }
            joint = likeliest(next, top);
        }
        return withKeys(joint.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)), width(parts));
    }

    private static List<Map.Entry<BigInteger, Double>> likeliest(List<Map.Entry<BigInteger, Double>> all, int top) {
        return all.stream()
                .sorted(Map.Entry.<BigInteger, Double>comparingByValue().reversed())
                .limit(top)
                .toList();
    }

    private static int width(List<Result> parts) {
        return parts.get(0).registers().stream().mapToInt(Register::size).sum();
    }

    private static BigInteger bits(String key) {
        return new BigInteger("0" + key, 2);
    }

    private static <T> Map<String, T> withKeys(Map<BigInteger, T> outcomes, int width) {
        Map<String, T> keyed = new HashMap<>();
        outcomes.forEach((bits, value) -> keyed.put(OutcomeKeys.key(width, bits::testBit), value));
        return keyed;
    }

    private record Product(IndependentGroups groups, List<Amplitudes> factors) implements Amplitudes {
        @Override
        public int qubits() {
            return factors.get(0).qubits();
        }

        @Override
        public Complex get(BitSet ones) {

            List<BitSet> own =
                    Stream.generate(BitSet::new).limit(factors.size()).toList();
            ones.stream()
                    .forEach(qubit -> own.get(qubit < qubits() ? groups.groupOf(qubit) : 0)
                            .set(qubit));
            return IntStream.range(0, factors.size())
                    .mapToObj(group -> factors.get(group).get(own.get(group)))
                    .reduce(Complex.ONE, Complex::times);
        }
    }
}
