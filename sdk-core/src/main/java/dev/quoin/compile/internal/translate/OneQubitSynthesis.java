package dev.quoin.compile.internal.translate;

import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Gates;
import dev.quoin.circuit.internal.Traversal;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.AngleFitting;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.NativeGates;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.EulerAngles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes any one-qubit unitary exactly from a target's gates, by its Euler angles: Z rotations with pulses between them. If the
 * target rotates freely only about another axis, that takes the place of Z. Where a pulse can have any phase, Z rotations need
 * no gate, since they shift the phases of the pulses after them; see McKay et al., "Efficient Z gates for quantum
 * computing", Phys. Rev. A 96, 022330 (2017).
 */
final class OneQubitSynthesis {
    private static final int MAX_PIECES = 16;
    private static final List<GateType> GENERAL = List.of(GateType.U3, GateType.U, GateType.BUILTIN_U);

    /** Native gates, and the angle of the Z rotation that must still follow them. */
    record Result(List<Gate> gates, double deferredZ) {
        /** With more gates, or null if there are none that would do. */
        private @Nullable Result then(@Nullable List<Gate> more, double z) {
            return more == null ? null : new Result(Gates.concat(gates, more), z);
        }
    }

    /** Gates whose product, seen in the working frame, has these angles. */
    private record Pulse(List<Gate> gates, EulerAngles angles) {}

    private final Target target;
    /** Takes the axis of the free rotations to Z. */
    private final Matrix frame;

    private final List<GateType> freeRotations;
    private final List<Pulse> fixed = new ArrayList<>();
    private final boolean hasPhasedPulses;

    OneQubitSynthesis(Target target) {
        this.target = target;
        hasPhasedPulses = phasedPulse(PI / 2, 1) != null
                && phasedPulse(PI / 2, -2) != null
                && phasedPulse(PI / 2, 3) != null
                && phasedPulse(PI / 2, -0.5) != null;
        List<GateType> aboutZ = continuous(GateType.RZ, GateType.P, GateType.U1);
        freeRotations = hasPhasedPulses || !aboutZ.isEmpty()
                ? aboutZ
                : continuous(GateType.RX, GateType.RY).stream().limit(1).toList();
        frame = (freeRotations.contains(GateType.RX)
                        ? GateType.H
                        : freeRotations.contains(GateType.RY) ? GateType.SX : GateType.ID)
                .gate()
                .matrix();
        List<Gate> letters = NativeGates.fixedOneQubitGates(target);
        for (int repeats = 1; repeats <= 4; repeats++) {
            for (Gate letter : letters) {
                fixed.add(pulse(Collections.nCopies(repeats, letter)));
            }
        }
    }

    private List<GateType> continuous(GateType... types) {
        return Stream.of(types)
                .filter(type -> target.gates().containsKey(type)
                        && !AngleFitting.isDiscrete(
                                requireNonNull(target.gates().get(type)).get(0)))
                .toList();
    }

    private Pulse pulse(List<Gate> gates) {
        return new Pulse(
                gates, EulerAngles.of(frame.times(Traversal.product(gates)).times(frame.adjoint())));
    }

    /** Whether the free rotations are about Z, so that one can be left for later. */
    boolean isZAxisFree() {
        return !freeRotations.contains(GateType.RX) && !freeRotations.contains(GateType.RY);
    }

    boolean hasFreeRotationGate() {
        return !freeRotations.isEmpty();
    }

    /** Gates for a unitary up to phase. With {@code deferZ}, the last Z rotation is returned and not made. */
    Result synthesize(Matrix unitary, boolean deferZ) {
        EulerAngles u =
                EulerAngles.of(isZAxisFree() ? unitary : frame.times(unitary).times(frame.adjoint()));
        if (u.theta() == 0 && (u.phi() == 0 || deferZ)) {
            return new Result(List.of(), u.phi());
        }
        for (GateType type : GENERAL) {
            Gate general = u.theta() == 0 && hasFreeRotationGate()
                    ? null
                    : NativeGates.fit(target, type, u.theta(), u.phi(), u.lambda());
            if (general != null && isZAxisFree()) {
                return new Result(List.of(general), 0);
            }
        }
        for (Pulse pulse : fixed) {
            EulerAngles own = pulse.angles;
            if (pulse.gates.size() == 1
                    && Angles.same(own.theta(), u.theta())
                    && Angles.same(own.phi(), u.phi())
                    && Angles.same(own.lambda(), u.lambda())) {
                return new Result(pulse.gates, 0);
            }
        }
        Result result = u.theta() == 0
                ? chain(new double[] {u.phi()}, new double[0], deferZ)
                : chain(new double[] {u.lambda(), u.phi()}, new double[] {u.theta()}, deferZ);
        if (result == null) {
            // Ry(θ) is Rz(θ) between two pulses of π/2.
            result = chain(
                    new double[] {u.lambda() + PI / 2, u.theta() - PI, u.phi() + PI / 2},
                    new double[] {PI / 2, PI / 2},
                    deferZ);
        }
        if (result == null) {
            throw new QuoinException(
                    "the one-qubit gates of " + target.name() + " cannot make every rotation exactly; they need a free"
                            + " rotation and a rotation by π/2 across its axis, such as rz with sx");
        }
        return result;
    }

    /** Rotates about Z by each of {@code zAngles}, with a rotation about Y by each of {@code yAngles} between them. */
    private @Nullable Result chain(double[] zAngles, double[] yAngles, boolean deferZ) {
        Result sofar = new Result(List.of(), zAngles[0]);
        for (int i = 0; i < yAngles.length && sofar != null; i++) {
            boolean mustEnd = i == yAngles.length - 1 && !deferZ && !hasFreeRotationGate();
            sofar = hasPhasedPulses
                    ? withPhasedPulse(sofar, yAngles[i], zAngles[i + 1], mustEnd)
                    : withFixedPulse(sofar, yAngles[i], zAngles[i + 1]);
        }
        if (sofar == null) {
            return null;
        } else if (deferZ) {
            return new Result(sofar.gates, Angles.tidy(Angles.wrap(sofar.deferredZ)));
        }
        return sofar.then(aboutFreeAxis(sofar.deferredZ), 0);
    }

    /** Adds Ry(y) and then Rz(z), where the Z rotation so far only shifts the pulse's phase. */
    private @Nullable Result withPhasedPulse(Result sofar, double y, double z, boolean mustEnd) {
        double direction = PI / 2 - sofar.deferredZ;
        double total = sofar.deferredZ + z;
        return mustEnd && !Angles.same(total, 0)
                ? sofar.then(absorbingZ(y, direction, total), 0)
                : sofar.then(phasedPulse(y, direction), total);
    }

    /** Adds Ry(y) and then Rz(z), with the cheapest pulse of that angle. */
    private @Nullable Result withFixedPulse(Result sofar, double y, double z) {
        Pulse pulse = pulsesBy(y)
                .min(Comparator.comparingInt(
                        each -> 2 * each.gates.size() + (Angles.same(each.angles.lambda(), sofar.deferredZ) ? 0 : 1)))
                .orElse(null);
        if (pulse == null) {
            return null;
        }
        double before = sofar.deferredZ - pulse.angles.lambda();
        double after = z - pulse.angles.phi();
        if (y == PI) {
            // A pulse of π reverses the Z rotation before it, which can then wait until after.
            return sofar.then(pulse.gates, after - before);
        }
        Result rotated = sofar.then(aboutFreeAxis(before), 0);
        return rotated == null ? null : rotated.then(pulse.gates, after);
    }

    private Stream<Pulse> pulsesBy(double theta) {
        Stream<Pulse> rotations = Stream.of(GateType.RX, GateType.RY)
                .filter(type -> !freeRotations.contains(type))
                .flatMap(type -> Stream.of(theta, -theta).map(angle -> NativeGates.fit(target, type, angle)))
                .filter(Objects::nonNull)
                .map(gate -> pulse(List.of(gate)));
        return Stream.concat(fixed.stream().filter(pulse -> Angles.same(pulse.angles.theta(), theta)), rotations);
    }

    /** A pulse and then a Z rotation, with no gate for that: two pulses of π with different phases make one. */
    private @Nullable List<Gate> absorbingZ(double theta, double direction, double z) {
        List<Gate> first = theta == PI ? List.of() : phasedPulse(PI - theta, direction + PI);
        List<Gate> second = phasedPulse(PI, direction + z / 2);
        return first == null || second == null
                ? null
                : Stream.concat(first.stream(), second.stream()).toList();
    }

    private @Nullable List<Gate> aboutFreeAxis(double angle) {
        double wrapped = Angles.wrap(angle);
        if (Angles.same(wrapped, 0)) {
            return List.of();
        }
        for (int count = 1; count <= MAX_PIECES; count++) {
            for (GateType type : freeRotations) {
                for (double whole : new double[] {wrapped, wrapped - Math.copySign(2 * PI, wrapped)}) {
                    Gate gate = NativeGates.fit(target, type, whole / count);
                    if (gate != null) {
                        return Collections.nCopies(count, gate);
                    }
                }
            }
        }
        return hasPhasedPulses ? absorbingZ(0, 0, wrapped) : null;
    }

    /** A rotation by {@code theta} about X·cos(direction) + Y·sin(direction). */
    private @Nullable List<Gate> phasedPulse(double theta, double direction) {
        List<@Nullable Gate> candidates = new ArrayList<>();
        for (GateType type : List.of(GateType.R, GateType.PRX)) {
            candidates.add(NativeGates.fit(target, type, theta, direction));
            candidates.add(NativeGates.fit(target, type, -theta, direction + PI));
        }
        if (theta == PI) {
            candidates.add(NativeGates.fit(target, GateType.GPI, direction));
        } else if (theta == PI / 2) {
            candidates.add(NativeGates.fit(target, GateType.GPI2, direction));
            candidates.add(NativeGates.fit(target, GateType.U2, direction - PI / 2, PI / 2 - direction));
        }
        Optional<Gate> single = candidates.stream().filter(Objects::nonNull).findFirst();
        List<Gate> quarter = single.isEmpty() && theta == PI ? phasedPulse(PI / 2, direction) : null;
        return quarter != null
                ? List.of(quarter.get(0), quarter.get(0))
                : single.map(List::of).orElse(null);
    }

    /** Rz by a symbolic angle, as constant gates around one native gate that takes any angle, exact in phase. */
    List<Operation> symbolicRz(Expr angle, int qubit) {
        for (Gate gate : List.of(
                GateType.RZ.gate(angle),
                GateType.U3.gate(Expr.of(0), Expr.of(0), angle),
                GateType.P.gate(angle),
                GateType.U1.gate(angle),
                GateType.U.gate(Expr.of(0), Expr.of(0), angle),
                GateType.BUILTIN_U.gate(Expr.of(0), Expr.of(0), angle))) {
            if (Legality.accepts(target, gate)) {
                return gate.is(GateType.RZ) || gate.is(GateType.U3)
                        ? List.of(gate.on(qubit))
                        : List.of(
                                gate.on(qubit),
                                GateType.GPHASE.gate(angle.dividedBy(-2)).on());
            }
        }
        for (Gate gate : List.of(
                GateType.RX.gate(angle),
                GateType.R.gate(angle, Expr.of(0)),
                GateType.PRX.gate(angle, Expr.of(0)),
                GateType.RY.gate(angle))) {
            if (Legality.accepts(target, gate)) {
                Gate basisChange = gate.is(GateType.RY) ? GateType.SXDG.gate() : GateType.H.gate();
                return List.of(
                        basisChange.on(qubit),
                        gate.on(qubit),
                        basisChange.inverse().on(qubit));
            }
        }
        Gate half = GateType.GPI.gate(angle.dividedBy(2));
        if (Legality.accepts(target, half)) {
            return List.of(GateType.X.gate().on(qubit), half.on(qubit));
        }
        throw new QuoinException("no gate of " + target.name() + " takes every angle, so the symbolic angle " + angle
                + " cannot be kept; bind the parameters first");
    }
}
