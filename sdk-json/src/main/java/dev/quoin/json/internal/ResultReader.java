package dev.quoin.json.internal;

import dev.quoin.backend.Amplitudes;
import dev.quoin.backend.Objective;
import dev.quoin.backend.Result;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Register;
import dev.quoin.noise.DensityMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads the JSON of a result, or of its counts alone. */
public final class ResultReader {
    private record StoredAmplitudes(List<Complex> values) implements Amplitudes {
        @Override
        public int qubits() {
            return Integer.numberOfTrailingZeros(values.size());
        }

        @Override
        public Complex get(BitSet ones) {
            if (ones.length() > qubits()) {
                throw new IllegalArgumentException(
                        "a state of " + qubits() + " qubit(s) has no qubit " + (ones.length() - 1));
            }
            return values.get(ones.stream().map(qubit -> 1 << qubit).sum());
        }
    }

    private final Located root;
    private final Result.Builder result;
    private int width;

    private ResultReader(Located document) {
        root = document.object(
                "backend",
                "seed",
                "shots",
                "registers",
                "counts",
                "samples",
                "probabilities",
                "amplitudes",
                "densityMatrix",
                "fromProbabilities",
                "discardedWeight",
                "approximate",
                "simulated",
                "expectations",
                "standardErrors",
                "quasiProbabilities",
                "rawExpectations",
                "rawStandardErrors",
                "extrapolations",
                "compilation",
                "seconds");
        List<Register> registers = new ArrayList<>();
        for (Located item : root.get("registers").items()) {
            int size = item.object("name", "size").get("size").qubit();
            registers.add(item.locate(() -> new Register(item.get("name").string(), Register.Kind.BITS, width, size)));
            width += size;
        }
        result = Result.builder(root.optional("backend").map(Located::string).orElse("unknown"), registers);
    }

    /** The result, without its compilation. */
    public static Result read(Located document) {
        ResultReader reader = new ResultReader(document);
        reader.readOutcomes();
        reader.readStates();
        reader.readExpectations();
        reader.readMarks();
        return reader.result.build();
    }

    private void readOutcomes() {
        root.optional("seed").ifPresent(seed -> result.seed(seed.integer()));
        root.optional("probabilities").ifPresent(all -> {
            Map<String, Double> values = byKey(all, Located::number);
            if (root.optional("fromProbabilities").filter(Located::bool).isPresent()) {
                all.locate(() -> result.fromProbabilities(values, 0));
            } else {
                result.probabilities(values);
            }
        });
        root.optional("quasiProbabilities").ifPresent(all -> result.quasiProbabilities(byKey(all, Located::number)));
        root.optional("samples")
                .ifPresent(all -> result.samples(all.items().stream()
                        .map(each -> key(each.string(), each))
                        .toList()));
        root.optional("counts").ifPresent(all -> result.counts(byKey(all, count -> count.whole(1L << 53))));
        long counted = result.build().shots();
        root.optional("shots").filter(shots -> shots.integer() != counted).ifPresent(shots -> {
            throw shots.error(
                    "the counts add up to " + counted + " and not to this", "save the whole result, without --top");
        });
    }

    private <T> Map<String, T> byKey(Located outcomes, Function<Located, T> read) {
        Map<String, T> values = new HashMap<>();
        outcomes.fields().forEach((key, value) -> values.put(key(key, value), read.apply(value)));
        return values;
    }

    private String key(String key, Located place) {
        if (key.length() != width || !key.chars().allMatch(c -> c == '0' || c == '1')) {
            throw place.error(
                    "'" + key + "' is not an outcome of these registers", "write " + width + " binary digit(s)");
        }
        return key;
    }

    private void readStates() {
        root.optional("amplitudes").ifPresent(all -> {
            if (Integer.bitCount(all.items().size()) != 1) {
                throw all.error("the number of amplitudes is not a power of two", "list them all");
            }
            result.amplitudes(new StoredAmplitudes(
                    all.items().stream().map(ResultReader::complex).toList()));
        });
        root.optional("densityMatrix").ifPresent(all -> {
            Complex[][] rows = all.items().stream()
                    .map(row -> row.items().stream().map(ResultReader::complex).toArray(Complex[]::new))
                    .toArray(Complex[][]::new);
            result.densityMatrix(all.locate(() -> new DensityMatrix(Matrix.of(rows))));
        });
    }

    private static Complex complex(Located pair) {
        if (pair.items().size() != 2) {
            throw pair.error("this is not a complex number", "write [real, imaginary]");
        }
        return new Complex(pair.items().get(0).number(), pair.items().get(1).number());
    }

    private void readExpectations() {
        List<Objective.Estimate> values = estimates("expectations", "standardErrors");
        root.locate(() -> result.expectations(
                values.stream().map(Objective.Estimate::value).toList(),
                values.stream().map(Objective.Estimate::standardError).toList()));
        result.rawExpectations(estimates("rawExpectations", "rawStandardErrors"));
    }

    /** Results that were saved without standard errors read as exact. */
    private List<Objective.Estimate> estimates(String valuesName, String errorsName) {
        List<Located> values = root.itemsOf(valuesName);
        List<Located> errors = root.itemsOf(errorsName);
        if (!errors.isEmpty() && errors.size() != values.size()) {
            throw root.get(errorsName).error("these are not as many as the " + valuesName, "give one for each");
        }
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Objective.Estimate(
                        values.get(i).number(),
                        errors.isEmpty() ? 0 : errors.get(i).number()))
                .toList();
    }

    private void readMarks() {
        root.optional("discardedWeight").ifPresent(weight -> result.discarded(weight.number()));
        root.optional("approximate").filter(Located::bool).ifPresent(yes -> result.approximate());
        root.optional("simulated").filter(simulated -> !simulated.bool()).ifPresent(no -> result.placeholder());
        root.optional("seconds")
                .ifPresent(
                        times -> result.elapsed(Json.duration(times.get("run").number())));
    }
}
