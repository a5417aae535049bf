package dev.quoin.backend.internal.simulation;

import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.Simulator;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.internal.util.Multinomial;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * A plan whose shots fall into parts, each with a seed of its own. The parts depend on the request alone, so threads or
 * machines can share them out in any way and get the same counts.
 */
public interface SamplingPlan extends Simulator.Plan {
    /** The most shots whose outcomes can be kept in order. */
    long MAX_SAMPLES = 100_000_000;

    /** The id of the simulator that it is for. */
    String backend();

    /** The memory that one state takes. */
    @Override
    double bytes();

    /** The number of parts. */
    int parts();

    /** The counts of the parts from {@code from} up to but not including {@code to}. */
    Map<String, Long> sample(int from, int to, DoubleConsumer progress);

    /** Adds the counts of all parts to a result, and the shots in a seeded order if they are asked for. */
    static Result.Builder complete(Request request, Map<String, Long> counts, Result.Builder result) {
        if (!request.wants(Request.Output.SAMPLES)) {
            return request.shots() > 0 ? result.counts(counts) : result;
        }
        return result.samples(Multinomial.shuffled(counts, request.seed().orElseThrow()));
    }

    /** Whether a request asks for anything but shots. */
    static boolean isExact(Request request) {
        return request.wants(Request.Output.PROBABILITIES)
                || request.wants(Request.Output.AMPLITUDES)
                || request.wants(Request.Output.DENSITY_MATRIX)
                || !request.observables().isEmpty();
    }

    /** The seed of one part. */
    static long seed(long seed, long part) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + part).nextLong();
    }

    /** Refuses a request for the state itself, unless it is in a form that the simulator has. */
    static void requireOutputs(Request request, Request.Output... states) {
        for (Request.Output output : List.of(Request.Output.AMPLITUDES, Request.Output.DENSITY_MATRIX)) {
            if (request.wants(output) && !List.of(states).contains(output)) {
                throw new UnsupportedRequestException("this simulator gives no "
                        + output.name().toLowerCase(Locale.ROOT).replace('_', ' '));
            }
        }
        if (request.wants(Request.Output.SAMPLES) && request.shots() > MAX_SAMPLES) {
            throw new UnsupportedRequestException(
                    "the limit for keeping each shot is " + MAX_SAMPLES + " shots; ask for counts only");
        }
    }

    /** Refuses a request for the amplitudes of a program for pure states that ends in more than one. */
    static void requireOneStateForAmplitudes(Request request, InstructionList program) {
        if (request.wants(Request.Output.AMPLITUDES) && program.branches()) {
            throw new UnsupportedRequestException(
                    "a circuit with a reset, noise or a mid-circuit measurement has no single final state;"
                            + " ask for probabilities, expectation values or the density matrix");
        }
    }
}
