package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.qasm.internal.eval.Value.Scalar;

/** Conversions between classical types. */
final class Casts {
    private static final double FULL_CIRCLE = 2 * Math.PI;

    private Casts() {}

    /** The value as a number: an angle in radians, and anything else as it is. */
    static Expr number(Scalar value) {
        if (value.type().isDuration()) {
            throw new QuoinException("a duration cannot be used as a number; divide it by another, such as 1ns");
        }
        return value.type().isFixedAngle()
                ? value.expr().times(Math.scalb(FULL_CIRCLE, -value.type().width()))
                : value.expr();
    }

    static Expr real(Scalar value) {
        Expr number = number(value);
        return number.isInteger() ? Expr.apply(Operator.TO_REAL, number) : number;
    }

    /** As {@link #cast}, but refusing what is surely a slip when no cast was written. */
    static Scalar assign(Scalar value, Type to) {
        if (to.kind() == Type.Kind.BIT
                && value.type().kind() == Type.Kind.BIT
                && to.bits() != value.type().bits()) {
            throw new QuoinException(
                    "a " + value.type() + " cannot be stored in a " + to + "; make the sizes equal, or take a slice");
        }
        return cast(value, to);
    }

    static Scalar cast(Scalar value, Type to) {
        Type from = value.type();
        if (to.isDuration()) {
            if (!from.isDuration()) {
                throw new QuoinException("a " + from + " is not a duration; give it a unit, as in 100ns");
            }
            return value;
        } else if (from.equals(to)) {
            return value;
        } else if (to.isFlag()) {
            return new Scalar(
                    to,
                    from.bits() == 1 && from.isPattern()
                            ? value.expr()
                            : Expr.apply(Operator.NOT_EQUAL, value.expr(), Expr.integer(0)));
        }
        return new Scalar(
                to,
                switch (to.kind()) {
                    case FLOAT ->
                        to.width() == 32 && value.expr().isConstant()
                                ? Expr.of((double) (float) real(value).value())
                                : real(value);
                    case ANGLE -> angle(value, to);
                    default -> integer(value, to);
                });
    }

    private static Expr integer(Scalar value, Type to) {
        Type from = value.type();
        Expr whole = from.isFixedAngle() || number(value).isInteger()
                ? value.expr()
                : Expr.apply(Operator.TO_INTEGER, value.expr());
        if (to.width() == 0) {
            boolean negative = to.kind() == Type.Kind.UINT && whole.isConstant() && whole.value() < 0;
            return negative ? wrap(whole, new Type(to.kind(), Long.SIZE)) : whole;
        }
        boolean fits = from.isPattern() && from.bits() <= to.width() - (to.kind() == Type.Kind.INT ? 1 : 0);
        return fits ? whole : wrap(whole, to);
    }

    static Expr wrap(Expr whole, Type to) {
        return Expr.apply(
                to.kind() == Type.Kind.INT ? Operator.SIGNED : Operator.UNSIGNED, whole, Expr.integer(to.bits()));
    }

    private static Expr angle(Scalar value, Type to) {
        Type from = value.type();
        if (to.width() == 0) {
            Expr radians = real(value);
            return radians.minus(
                    Expr.apply(Operator.FLOOR, radians.dividedBy(FULL_CIRCLE)).times(FULL_CIRCLE));
        } else if (from.kind() == Type.Kind.BIT) {
            return integer(value, to);
        } else if (from.isFixedAngle()) {
            int gain = to.width() - from.width();
            return Expr.apply(
                    gain > 0 ? Operator.SHIFT_LEFT : Operator.SHIFT_RIGHT, value.expr(), Expr.integer(Math.abs(gain)));
        }
        Expr steps = real(value).dividedBy(FULL_CIRCLE).times(Math.scalb(1.0, to.width()));
        Expr nearest =
                steps.isConstant() ? Expr.of(Math.rint(steps.value())) : Expr.apply(Operator.FLOOR, steps.plus(0.5));
        return wrap(Expr.apply(Operator.TO_INTEGER, nearest), to);
    }
}
