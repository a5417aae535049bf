package dev.quoin.stabilizer;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.stabilizer.internal.frame.FrameSimulator;
import dev.quoin.stabilizer.internal.stim.StimProgram;
import dev.quoin.stabilizer.internal.stim.StimReader;
import dev.quoin.stabilizer.internal.stim.StimWriter;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;

/**
 * A circuit in the format of Stim, the stabilizer simulator by Craig Gidney. Immutable.
 *
 * <pre>{@code
 * StimCircuit.read(Path.of("surface.stim")).detectors().seed(7).write(1_000_000, StimSampler.Format.B8, out);
 * }</pre>
 */
public final class StimCircuit {
    private final StimProgram program;

    private StimCircuit(Source source) {
        program = StimReader.read(source);
    }

    /**
     * Reads a file.
     *
     * @throws SourceException at the place of any fault, or of anything that is not supported
     */
    public static StimCircuit read(Path file) {
        return new StimCircuit(Source.read(file));
    }

    /** Reads a stream to its end; {@code name} is what messages call it. */
    public static StimCircuit read(String name, InputStream in) {
        return new StimCircuit(Source.read(name, in));
    }

    /** Reads the text of a file. */
    public static StimCircuit parse(String text) {
        return new StimCircuit(Source.of("<stim>", text));
    }

    /** Samples every measurement result, in order. */
    public StimSampler measurements() {
        return new StimSampler(program.code(), FrameSimulator.Mode.MEASUREMENTS);
    }

    /** Samples the detection events. */
    public StimSampler detectors() {
        return new StimSampler(program.code(), FrameSimulator.Mode.DETECTORS);
    }

    /** Samples the detection events, followed by whether each observable flipped. */
    public StimSampler detectorsAndObservables() {
        return new StimSampler(program.code(), FrameSimulator.Mode.DETECTORS_AND_OBSERVABLES);
    }

    /**
     * Writes a Clifford circuit in Stim's format, up to global phase. It may have resets, Pauli noise, and Pauli gates under
     * a parity of measurements. Stim records measurements in time order; a comment gives each one's bit.
     *
     * @throws dev.quoin.circuit.QuoinException if the format cannot express the circuit
     */
    public static String write(Circuit circuit) {
        return new StimWriter(circuit).write();
    }

    /**
     * Derives the detector error model. Without options it is exact, and no error is split.
     *
     * @throws SourceException at noise that has no exact form, or at whatever makes a detector or observable random
     */
    public DetectorErrorModel errorModel(DetectorErrorModel.Option... options) {
        return program.errorModel(Set.copyOf(Arrays.asList(options)));
    }

    /** The text that it was read from. */
    public String text() {
        return program.text();
    }
}
