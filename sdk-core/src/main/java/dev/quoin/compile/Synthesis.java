package dev.quoin.compile;

import java.util.Locale;

/** How gates are approximated in a finite basis. */
public enum Synthesis {
    /** The Solovay–Kitaev algorithm, which serves any dense basis. */
    SOLOVAY_KITAEV,
    /** The method of Ross and Selinger, whose Clifford+T words are dozens of times shorter. */
    ROSS_SELINGER;

    /** The name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
