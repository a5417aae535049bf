package dev.quoin.remote.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.internal.http.JsonNodes;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What one circuit gave. An outcome is a number whose bits are as {@link Service#reportsQubits} says.
 *
 * @param kind what the provider gave
 * @param outcomes each shot's outcome in order or, with weights, each different outcome
 * @param weights each outcome's count or probability; empty for shots
 */
public record Readout(Kind kind, List<BigInteger> outcomes, List<Double> weights) {
    /** The forms that results come in. */
    public enum Kind {
        /** Each shot. */
        SHOTS,
        /** How often each outcome came up. */
        COUNTS,
        /** Probabilities in place of shots, which may be the frequencies of shots that were taken. */
        PROBABILITIES,
        /** The exact probabilities from a simulator that took no shots. */
        DISTRIBUTION
    }

    /** Refuses an empty or impossible result. */
    public Readout {
        outcomes = List.copyOf(outcomes);
        weights = List.copyOf(weights);
        if (outcomes.isEmpty()
                || weights.size() != (kind == Kind.SHOTS ? 0 : outcomes.size())
                || !weights.stream().allMatch(weight -> weight >= 0)) {
            throw ServiceException.malformed("a result has no outcomes, or a weight that is no count or probability");
        }
    }

    /** Each shot's outcome. */
    public static Readout ofShots(List<BigInteger> shots) {
        return new Readout(Kind.SHOTS, shots, List.of());
    }

    /** From a JSON object of counts or probabilities, whose keys {@code outcome} reads. */
    public static Readout of(Kind kind, JsonNode weights, Function<String, BigInteger> outcome) {
        return new Readout(
                kind,
                weights.properties().stream()
                        .map(entry -> outcome.apply(entry.getKey()))
                        .toList(),
                JsonNodes.values(weights)
                        .map(weight -> weight.asDouble(Double.NaN))
                        .toList());
    }

    /** The outcome for a JSON array of 0s and 1s, or a string of them, whose element i belongs to {@code qubit(i)}. */
    public static BigInteger outcome(JsonNode row, IntUnaryOperator qubit) {
        String digits = row.isTextual()
                ? row.asText()
                : JsonNodes.values(row).map(JsonNode::asText).collect(Collectors.joining());
        if (digits.isEmpty() || !digits.chars().allMatch(digit -> digit == '0' || digit == '1')) {
            throw ServiceException.malformed("a shot is not a list of 0s and 1s");
        }
        return IntStream.range(0, digits.length())
                .filter(i -> digits.charAt(i) == '1')
                .mapToObj(i -> BigInteger.ONE.shiftLeft(qubit.applyAsInt(i)))
                .reduce(BigInteger.ZERO, BigInteger::or);
    }
}
