package dev.quoin.compile.internal.translate;

import dev.quoin.circuit.internal.Blocks;
import dev.quoin.compile.Target;
import dev.quoin.compile.internal.device.AngleFitting;
import dev.quoin.compile.internal.device.Legality;
import dev.quoin.compile.internal.device.Natives;
import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Matrix;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.QuoinException;
import dev.quoin.synthesis.internal.decompose.Angles;
import dev.quoin.synthesis.internal.decompose.Euler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes any one-qubit unitary exactly from a target's gates, as spins about one axis with tilts between them. The axis is
 * Z unless the target turns freely only about another. Where a gate can tilt in any direction, spins need no gate at all:
 * they shift the direction of the tilts after them.
 */
final class Rotations {
    private static final int MAX_PIECES = 16;
    private static final List<GateType> GENERAL = List.of(GateType.U3, GateType.U, GateType.BUILTIN_U);

    /** Native gates, and the spin about Z that must still follow them. */
    record Result(List<Gate> gates, double spin) {}

    /** Gates whose product, seen in the working frame, has these angles. */
    private record Tilt(List<Gate> gates, Euler angles) {}

    private final Target target;
    /** Takes the spin axis to Z. */
    private final Matrix frame;

    private final List<GateType> spins;
    private final List<Tilt> fixed = new ArrayList<>();
    private final boolean aimsFreely;

    Rotations(Target target) {
        this.target = target;
        aimsFreely = aimed(PI / 2, 1) != null
                && aimed(PI / 2, -2) != null
                && aimed(PI / 2, 3) != null
                && aimed(PI / 2, -0.5) != null;
        List<GateType> aboutZ = continuous(GateType.RZ, GateType.P, GateType.U1);
        spins = aimsFreely || !aboutZ.isEmpty()
                ? aboutZ
                : continuous(GateType.RX, GateType.RY).stream().limit(1).toList();
        frame = (spins.contains(GateType.RX) ? GateType.H : spins.contains(GateType.RY) ? GateType.SX : GateType.ID)
                .gate()
                .matrix();
        List<Gate> letters = Natives.fixedOneQubitGates(target);
        for (int repeats = 1; repeats <= 4; repeats++) {
            for (Gate letter : letters) {
                fixed.add(tilt(Collections.nCopies(repeats, letter)));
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

    private Tilt tilt(List<Gate> gates) {
        return new Tilt(gates, Euler.of(frame.times(Blocks.product(gates)).times(frame.adjoint())));
    }

    /** Whether the spin axis is Z, so that a spin can be left for later. */
    boolean spinsAboutZ() {
        return !spins.contains(GateType.RX) && !spins.contains(GateType.RY);
    }

    boolean hasSpinGate() {
        return !spins.isEmpty();
    }

    /** Gates for a unitary up to phase. With {@code leaveSpin}, the last spin about Z is returned and not made. */
    Result synthesize(Matrix unitary, boolean leaveSpin) {
        Euler u = Euler.of(spinsAboutZ() ? unitary : frame.times(unitary).times(frame.adjoint()));
        if (u.theta() == 0 && (u.phi() == 0 || leaveSpin)) {
            return new Result(List.of(), u.phi());
        }
        for (GateType type : GENERAL) {
            Gate general =
                    u.theta() == 0 && hasSpinGate() ? null : Natives.fit(target, type, u.theta(), u.phi(), u.lambda());
            if (general != null && spinsAboutZ()) {
                return new Result(List.of(general), 0);
            }
        }
        for (Tilt tilt : fixed) {
            Euler own = tilt.angles;
            if (tilt.gates.size() == 1
                    && Angles.same(own.theta(), u.theta())
                    && Angles.same(own.phi(), u.phi())
                    && Angles.same(own.lambda(), u.lambda())) {
                return new Result(tilt.gates, 0);
            }
        }
        Result result = u.theta() == 0
                ? chain(new double[] {u.phi()}, new double[0], leaveSpin)
                : chain(new double[] {u.lambda(), u.phi()}, new double[] {u.theta()}, leaveSpin);
        if (result == null) {
            // Ry(θ) is a spin by θ between two quarter turns.
            result = chain(
                    new double[] {u.lambda() + PI / 2, u.theta() - PI, u.phi() + PI / 2},
                    new double[] {PI / 2, PI / 2},
                    leaveSpin);
        }
        if (result == null) {
            throw new QuoinException(
                    "the one-qubit gates of " + target.name() + " cannot make every rotation exactly; they need a free"
                            + " rotation and a quarter turn across its axis, such as rz with sx");
        }
        return result;
    }

    /** Spins by {@code turns}, with a rotation about Y by each of {@code tilts} between them. */
    private @Nullable Result chain(double[] turns, double[] tilts, boolean leaveSpin) {
        List<Gate> gates = new ArrayList<>();
        double spin = turns[0];
        for (int i = 0; i < tilts.length; i++) {
            if (aimsFreely) {
                double direction = PI / 2 - spin;
                spin += turns[i + 1];
                boolean closing = i == tilts.length - 1 && !leaveSpin && !hasSpinGate() && !Angles.same(spin, 0);
                List<Gate> pulses = closing ? closing(tilts[i], direction, spin) : aimed(tilts[i], direction);
                if (pulses == null) {
                    return null;
                }
                gates.addAll(pulses);
                spin = closing ? 0 : spin;
            } else {
                double pending = spin;
                Tilt tilt = options(tilts[i])
                        .min(Comparator.comparingInt(
                                each -> 2 * each.gates.size() + (Angles.same(each.angles.lambda(), pending) ? 0 : 1)))
                        .orElse(null);
                // A half turn reverses the spin before it, which can then wait until after.
                List<Gate> before =
                        tilt == null ? null : tilts[i] == PI ? List.of() : spin(spin - tilt.angles.lambda());
                if (tilt == null || before == null) {
                    return null;
                }
                gates.addAll(before);
                gates.addAll(tilt.gates);
                spin = turns[i + 1] - tilt.angles.phi() - (tilts[i] == PI ? spin - tilt.angles.lambda() : 0);
            }
        }
        List<Gate> last = leaveSpin ? List.of() : spin(spin);
        return last == null
                ? null
                : new Result(
                        Stream.concat(gates.stream(), last.stream()).toList(),
                        leaveSpin ? Angles.tidy(Angles.wrap(spin)) : 0);
    }

    private Stream<Tilt> options(double theta) {
        Stream<Tilt> turned = Stream.of(GateType.RX, GateType.RY)
                .filter(type -> !spins.contains(type))
                .flatMap(type -> Stream.of(theta, -theta).map(angle -> Natives.fit(target, type, angle)))
                .filter(Objects::nonNull)
                .map(gate -> tilt(List.of(gate)));
        return Stream.concat(fixed.stream().filter(tilt -> Angles.same(tilt.angles.theta(), theta)), turned);
    }

    /** A tilt and then a spin, without a spin gate: two half turns about different directions make a spin. */
    private @Nullable List<Gate> closing(double theta, double direction, double spin) {
        List<Gate> first = theta == PI ? List.of() : aimed(PI - theta, direction + PI);
        List<Gate> second = aimed(PI, direction + spin / 2);
        return first == null || second == null
                ? null
                : Stream.concat(first.stream(), second.stream()).toList();
    }

    private @Nullable List<Gate> spin(double angle) {
        double wrapped = Angles.wrap(angle);
        if (Angles.same(wrapped, 0)) {
            return List.of();
        }
        for (int count = 1; count <= MAX_PIECES; count++) {
            for (GateType type : spins) {
                for (double whole : new double[] {wrapped, wrapped - Math.copySign(2 * PI, wrapped)}) {
                    Gate gate = Natives.fit(target, type, whole / count);
                    if (gate != null) {
                        return Collections.nCopies(count, gate);
                    }
                }
            }
        }
        return aimsFreely ? closing(0, 0, wrapped) : null;
    }

    /** A rotation by {@code theta} about X·cos(direction) + Y·sin(direction). */
    private @Nullable List<Gate> aimed(double theta, double direction) {
        List<@Nullable Gate> candidates = new ArrayList<>();
        for (GateType type : List.of(GateType.R, GateType.PRX)) {
            candidates.add(Natives.fit(target, type, theta, direction));
            candidates.add(Natives.fit(target, type, -theta, direction + PI));
        }
        if (theta == PI) {
            candidates.add(Natives.fit(target, GateType.GPI, direction));
        } else if (theta == PI / 2) {
            candidates.add(Natives.fit(target, GateType.GPI2, direction));
            candidates.add(Natives.fit(target, GateType.U2, direction - PI / 2, PI / 2 - direction));
        }
        Optional<Gate> single = candidates.stream().filter(Objects::nonNull).findFirst();
        List<Gate> quarter = single.isEmpty() && theta == PI ? aimed(PI / 2, direction) : null;
        return quarter != null
                ? List.of(quarter.get(0), quarter.get(0))
                : single.map(List::of).orElse(null);
    }

    /** Rz by a symbolic angle, as constant gates around one native gate that takes any angle, exact in phase. */
    List<Operation> symbolicSpin(Expr angle, int qubit) {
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
                Gate turn = gate.is(GateType.RY) ? GateType.SXDG.gate() : GateType.H.gate();
                return List.of(turn.on(qubit), gate.on(qubit), turn.inverse().on(qubit));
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
