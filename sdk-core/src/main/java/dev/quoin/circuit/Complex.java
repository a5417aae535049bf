package dev.quoin.circuit;

/**
 * A complex number.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
    /** Zero. */
    public static final Complex ZERO = new Complex(0, 0);
    /** One. */
    public static final Complex ONE = new Complex(1, 0);
    /** The imaginary unit. */
    public static final Complex I = new Complex(0, 1);

    /** Turns −0.0 into 0.0, so that equal numbers are equal values. */
    public Complex {
        re += 0.0;
        im += 0.0;
    }

    /** The number e^(i·angle). */
    public static Complex phase(double angle) {
        return new Complex(StrictMath.cos(angle), StrictMath.sin(angle));
    }

    /** The sum. */
    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    /** The difference. */
    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    /** The product. */
    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    /** The product with a real number. */
    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    /** The complex conjugate. */
    public Complex conjugate() {
        return new Complex(re, -im);
    }

    /** The magnitude. */
    public double abs() {
        return Math.sqrt(absSquared());
    }

    /** The squared magnitude: an amplitude's probability. */
    public double absSquared() {
        return re * re + im * im;
    }

    /** The argument, from −π to π. */
    public double arg() {
        return StrictMath.atan2(im, re);
    }

    @Override
    public String toString() {
        return re + (im < 0 ? "" : "+") + im + "i";
    }
}
