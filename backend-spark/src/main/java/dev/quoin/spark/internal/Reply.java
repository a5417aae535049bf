package dev.quoin.spark.internal;

import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.backend.internal.simulation.SamplingPlan;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Register;
import dev.quoin.compile.Compilation;
import dev.quoin.noise.DensityMatrix;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an executor sends back for a {@link SimulationTask}. */
sealed interface Reply extends Serializable {
    /** The result of the request on a backend. It throws if there is none. */
    Result.Builder result(String backend, Request request);

    static Reply of(Request request, Result result, List<String> warnings) {
        return new Done(
                result.registers(),
                request.shots() == 0 ? Map.of() : result.counts().asMap(),
                request.wants(Request.Output.PROBABILITIES) ? result.probabilities() : Map.of(),
                result.expectations(),
                result.standardErrors(),
                request.wants(Request.Output.DENSITY_MATRIX)
                        ? result.densityMatrix().matrix()
                        : null,
                result.compilation().orElse(null),
                result.discardedWeight().stream().boxed().toList(),
                result.isApproximate(),
                warnings);
    }

    /** Why there is no result. A request that was {@code refused} may be too large for one executor. */
    record Failed(boolean refused, String message) implements Reply {
        @Override
        public Result.Builder result(String backend, Request request) {
            throw new JobFailedException(message);
        }
    }

    /** The parts of a result. */
    record Done(
            List<Register> registers,
            Map<String, Long> counts,
            Map<String, Double> probabilities,
            List<Double> expectations,
            List<Double> standardErrors,
            @Nullable Matrix densityMatrix,
            @Nullable Compilation compilation,
            List<Double> discardedWeight,
            boolean approximate,
            List<String> warnings)
            implements Reply {
        @Override
        public Result.Builder result(String backend, Request request) {
            Result.Builder result = Result.builder(backend, registers);
            warnings.forEach(request.warnings());
            if (request.wants(Request.Output.PROBABILITIES)) {
                result.probabilities(probabilities);
            }
            if (densityMatrix != null) {
                result.densityMatrix(new DensityMatrix(densityMatrix));
            }
            if (compilation != null) {
                result.compilation(compilation);
            }
            if (approximate) {
                result.approximate();
            }
            discardedWeight.forEach(result::discarded);
            return SamplingPlan.complete(request, counts, result.expectations(expectations, standardErrors));
        }
    }
}
