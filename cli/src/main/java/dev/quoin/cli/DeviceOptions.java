package dev.quoin.cli;

import dev.quoin.compile.Compiler;
import dev.quoin.compile.Scheduling;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a circuit goes on a device. */
final class DeviceOptions {
    enum When {
        ASAP,
        ALAP
    }

    @Option(
            names = "--initial-layout",
            split = ",",
            paramLabel = "Q",
            description = "The physical qubit that each qubit starts on.")
    @Nullable
    List<Integer> layout;

    @Option(names = "--avoid", split = ",", paramLabel = "Q", description = "Physical qubits to keep off.")
    @Nullable
    List<Integer> avoided;

    @Option(names = "--layout-seed", paramLabel = "S", description = "The seed for placing and routing (default: 0).")
    @Nullable
    Long seed;

    @Option(names = "--schedule", paramLabel = "asap|alap", description = "Write each wait out as a delay.")
    @Nullable
    When when;

    @Option(names = "--as-given", description = "Change no gate, and only check that the device can run the circuit.")
    boolean asGiven;

    boolean isAnyGiven() {
        return layout != null || avoided != null || seed != null || when != null || asGiven;
    }

    /** For a command that has no device. */
    void refuseAny() {
        if (isAnyGiven()) {
            throw new IllegalArgumentException(
                    "--initial-layout, --avoid, --layout-seed, --schedule and --as-given are for a device;"
                            + " give one with --target, or to run, with --backend or --noise");
        }
    }

    Compiler applyTo(Compiler given) {
        Compiler compiler = asGiven ? given.asGiven() : given;
        compiler = layout == null ? compiler : compiler.initialLayout(layout);
        compiler = avoided == null ? compiler : compiler.avoid(avoided);
        compiler = seed == null ? compiler : compiler.seed(seed);
        return when == null
                ? compiler
                : compiler.schedule(
                        when == When.ASAP ? Scheduling.AS_SOON_AS_POSSIBLE : Scheduling.AS_LATE_AS_POSSIBLE);
    }
}
