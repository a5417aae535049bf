package dev.quoin.qasm.internal.eval;

import java.util.Locale;

/** A classical type. The width is in bits, and 0 where none was stated. */
record Type(Kind kind, int width) {
    static final Type BOOL = new Type(Kind.BOOL, 0);
    static final Type INT = new Type(Kind.INT, 0);
    static final Type FLOAT = new Type(Kind.FLOAT, 0);
    static final Type SECONDS = new Type(Kind.SECONDS, 0);

    /** A duration that only a device's scheduler can settle. Here it is as short as it can be, which is no time. */
    static final Type STRETCH = new Type(Kind.STRETCH, 0);

    enum Kind {
        BOOL,
        BIT,
        INT,
        UINT,
        FLOAT,
        ANGLE,
        SECONDS,
        DT,
        STRETCH
    }

    /** Whether it is a bool or a single bit. */
    boolean isFlag() {
        return kind == Kind.BOOL || (kind == Kind.BIT && width == 0);
    }

    /** Whether its value is a whole number of 2π/2^width. An angle without a width is kept as a real. */
    boolean isFixedAngle() {
        return kind == Kind.ANGLE && width > 0;
    }

    boolean isReal() {
        return kind == Kind.FLOAT || (kind == Kind.ANGLE && width == 0);
    }

    boolean isDuration() {
        return kind == Kind.SECONDS || kind == Kind.DT || kind == Kind.STRETCH;
    }

    /** The bits that it takes during a run. */
    int bits() {
        return isFlag() ? 1 : width == 0 || isReal() ? Long.SIZE : width;
    }

    /** Whether its values are exactly the patterns of {@link #bits} bits, read without a sign. */
    boolean isPattern() {
        return isFlag() || (width > 0 && kind != Kind.INT && kind != Kind.FLOAT);
    }

    @Override
    public String toString() {
        return isDuration() ? "duration" : kind.name().toLowerCase(Locale.ROOT) + (width > 0 ? "[" + width + "]" : "");
    }
}
