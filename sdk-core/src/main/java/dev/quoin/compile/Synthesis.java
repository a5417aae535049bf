package dev.quoin.compile;

import java.util.Locale;

/** How gates are approximated in a finite basis. */
public enum Synthesis {
    /** The Solovay–Kitaev algorithm, which serves any dense basis. */
    SOLOVAY_KITAEV;

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
