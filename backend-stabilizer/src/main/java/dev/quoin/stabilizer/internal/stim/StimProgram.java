package dev.quoin.stabilizer.internal.stim;

import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.internal.Bytecode;
import dev.quoin.stabilizer.internal.dem.ErrorAnalysis;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;

/** A Stim file once it is read: its operations, its detectors' coordinates, and where each came from. */
public final class StimProgram {
    private final Source source;
    private final Bytecode code;
    private final Declarations detectors;
    private final NavigableMap<Integer, Integer> offsets;

    /** {@code offsets} has the place in the text of each statement, by the position of its first operation. */
    StimProgram(Source source, Bytecode code, Declarations detectors, NavigableMap<Integer, Integer> offsets) {
        this.source = source;
        this.code = code;
        this.detectors = detectors;
        this.offsets = offsets;
    }

    /** Its operations. */
    public Bytecode code() {
        return code;
    }

    /** Its text. */
    public String text() {
        return source.text();
    }

    /** An error at the statement that the operation at a position came from. */
    public SourceException error(int position, String problem, String hint) {
        return source.error(Objects.requireNonNull(offsets.floorEntry(position)).getValue(), problem, hint);
    }

    /** Derives its detector error model. */
    public DetectorErrorModel errorModel(Set<DetectorErrorModel.Option> options) {
        DetectorErrorModel declared = detectors.build();
        return new DetectorErrorModel(
                declared.detectors(), code.observables, ErrorAnalysis.errors(this, options), declared.coordinates());
    }
}
