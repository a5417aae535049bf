package dev.quoin.draw;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.compile.Target;
import dev.quoin.draw.internal.DeviceDrawing;

/**
 * A picture of a device: its qubits coloured by readout error, its links by gate error, and a circuit's place on them.
 * Immutable.
 *
 * <pre>{@code
 * String svg = DeviceMap.of(target).with(Compiler.to(target).compile(circuit).circuit()).svg();
 * }</pre>
 */
public final class DeviceMap {
    private static final int MAX_QUBITS = 2000;

    private final Target target;
    private final Circuit circuit;

    private DeviceMap(Target target, Circuit circuit) {
        this.target = target;
        this.circuit = circuit;
    }

    /** The picture of a device. */
    public static DeviceMap of(Target target) {
        if (target.qubitCount() > MAX_QUBITS) {
            throw new QuoinException(target.name() + " has " + target.qubitCount() + " qubits, and a picture holds "
                    + MAX_QUBITS + "; draw a device, or a part of one");
        }
        return new DeviceMap(target, Circuit.builder().build());
    }

    /** The picture with a circuit that was compiled for the device: where its qubits start, and which links it uses. */
    public DeviceMap with(Circuit compiled) {
        target.objection(compiled).ifPresent(reason -> {
            throw new QuoinException(
                    "the circuit cannot be placed as it is: " + reason + "; compile it for the device first");
        });
        return new DeviceMap(target, compiled);
    }

    /** An SVG document. */
    public String svg() {
        return new DeviceDrawing(target, circuit).draw();
    }
}
