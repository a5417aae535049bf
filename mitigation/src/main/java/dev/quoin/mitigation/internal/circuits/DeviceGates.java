package dev.quoin.mitigation.internal.circuits;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Compilation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Stage;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.Timing;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.util.ArithmeticUtils;

/** Brings circuits to the gates of the device that they will run on, if there is one. A plain simulator takes any gate. */
public final class DeviceGates {
    /** The coarsest grid, in samples, that a device is known to hold its pulses to. */
    private static final int ALIGNMENT = 16;

    private final Target target;
    private final boolean isDevice;
    private final Optional<Compiler> own;

    /** For a backend's device or, on a simulator, the one that a request's compiler is for. */
    public DeviceGates(Backend backend, Optional<Compiler> own) {
        this.own = own;
        Target accepted = backend.target();
        boolean takesAll = accepted.gates().isEmpty() && accepted.isAllToAll();
        Optional<Target> device = takesAll ? own.flatMap(Compiler::device) : Optional.of(accepted);
        isDevice = device.isPresent();
        target = device.orElse(accepted);
    }

    /** What the circuits must fit. */
    public Target target() {
        return target;
    }

    /** Compiles a user's circuit in full, unless there is nothing to compile it for. */
    public Optional<Compilation> compile(Circuit circuit) {
        Optional<Compilation> first = refusing(() -> own.map(compiler -> compiler.compile(circuit)));
        Circuit result = first.map(Compilation::circuit).orElse(circuit);
        return !isDevice
                        || (first.isPresent()
                                && result.isPhysical()
                                && target.objection(result).isEmpty())
                ? first
                : Optional.of(refusing(() -> Compiler.to(target).compile(result)));
    }

    /** Makes each gate native where it stands. One-qubit gates are merged up to a barrier, and no other gate is. */
    public Circuit translate(Circuit placed) {
        if (!isDevice) {
            return placed;
        }
        Compiler whole = Compiler.to(target).optimization(1);
        Compiler translating = Stream.of(Stage.PREPARE, Stage.TRANSLATE, Stage.CLEAN_UP)
                .reduce(
                        whole.asGiven(),
                        (compiler, stage) -> compiler.replace(stage, whole.passes(stage)),
                        (first, second) -> second);
        return refusing(() -> translating.compile(placed).circuit());
    }

    private static <T> T refusing(Supplier<T> compiling) {
        try {
            return compiling.get();
        } catch (QuoinException e) {
            throw new UnsupportedRequestException(String.valueOf(e.getMessage()));
        }
    }

    /** The request for shots of a translated circuit, which no backend will change, under another request's conditions. */
    public Request request(Circuit translated, Request conditions) {
        Request request = Request.of(translated)
                .noise(conditions.noise())
                .precision(conditions.precision())
                .threads(conditions.threads())
                .warnings(conditions.warnings());
        request = conditions.tolerance().isEmpty()
                ? request
                : request.tolerance(conditions.tolerance().getAsDouble());
        return isDevice ? request.compiler(Compiler.to(target).asGiven()) : request;
    }

    /** The longest wait, up to so many seconds, that keeps the device's pulses on their grid. */
    public double aligned(double seconds) {
        if (target.dt().isEmpty()) {
            return seconds;
        }
        double dt = target.dt().getAsDouble();
        // A grid can be no coarser than the gates' own durations allow.
        long samples = DoubleStream.concat(
                        target.gates().keySet().stream().flatMapToDouble(gate -> target.duration(gate).stream()),
                        target.linkGates().stream().limit(ALIGNMENT).flatMapToDouble(gate -> gate.duration().stream()))
                .mapToLong(duration -> Math.round(duration / dt))
                .reduce(ALIGNMENT, ArithmeticUtils::gcd);
        return Math.floor(seconds / (samples * dt) + 1e-6) * samples * dt;
    }

    /** A delay in the device's unit, or nothing if it is of no length. */
    public List<Operation> delay(int qubit, double seconds) {
        return Timing.delay(target, qubit, seconds);
    }
}
