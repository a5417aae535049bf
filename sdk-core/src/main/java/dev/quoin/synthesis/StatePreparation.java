package dev.quoin.synthesis;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.Complex;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.synthesis.internal.decompose.Multiplexor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Builds circuits that take |0…0⟩ to a given state. */
public final class StatePreparation {
    private StatePreparation() {}

    /** A circuit for a state with real amplitudes. See {@link #of(List)}. */
    public static Circuit of(double... amplitudes) {
        return of(Arrays.stream(amplitudes)
                .mapToObj(amplitude -> new Complex(amplitude, 0))
                .toList());
    }

    /**
     * A circuit of rotations and fewer than 2^(n+1) CX gates that makes these 2^n amplitudes, global phase included.
     * Qubit 0 is the lowest bit of an index. The squared magnitudes must add up to 1, within 1e-9.
     */
    public static Circuit of(List<Complex> amplitudes) {
        int size = amplitudes.size();
        double norm = amplitudes.stream().mapToDouble(Complex::absSquared).sum();
        if (size < 2 || Integer.bitCount(size) != 1 || !(Math.abs(norm - 1) <= 1e-9)) {
            throw new IllegalArgumentException(
                    "a state needs 2^n amplitudes whose squared magnitudes add up to 1, but got " + size
                            + " that add up to " + norm + "; pad with zeros and normalise");
        }
        int qubits = Integer.numberOfTrailingZeros(size);
        Complex[] state = amplitudes.toArray(Complex[]::new);
        Deque<List<Operation>> stages = new ArrayDeque<>();
        // Works backwards: each stage takes the lowest remaining qubit to |0⟩, whatever the higher ones hold.
        for (int qubit = 0; qubit < qubits; qubit++) {
            double[] yAngles = new double[size >> (qubit + 1)];
            double[] zAngles = new double[yAngles.length];
            for (int i = 0; i < yAngles.length; i++) {
                Complex zero = state[2 * i];
                Complex one = state[2 * i + 1];
                // A sign goes into the Y rotation, so that real states need no Z rotations.
                zAngles[i] = Math.IEEEremainder(one.times(zero.conjugate()).arg(), Math.PI);
                Complex first = zero.times(Complex.phase(zAngles[i] / 2));
                Complex second = one.times(Complex.phase(-zAngles[i] / 2));
                Complex common = Complex.phase((first.abs() >= second.abs() ? first : second).arg());
                yAngles[i] = 2
                        * StrictMath.atan2(
                                second.times(common.conjugate()).re(),
                                first.times(common.conjugate()).re());
                state[i] = common.times(StrictMath.hypot(zero.abs(), one.abs()));
            }
            List<Integer> controls = IntStream.range(qubit + 1, qubits).boxed().toList();
            List<Operation> stage = new ArrayList<>();
            Multiplexor.rotation(GateType.RY, yAngles, controls, qubit, stage);
            Multiplexor.rotation(GateType.RZ, zAngles, controls, qubit, stage);
            stages.push(stage);
        }
        CircuitBuilder builder = Circuit.builder(qubits);
        stages.forEach(builder::addAll);
        return (state[0].arg() == 0 ? builder : builder.globalPhase(state[0].arg())).build();
    }
}
