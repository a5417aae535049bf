package dev.quoin.reference;

/** Integrals for tests. */
public final class Molecules {
    /** H₂ at 0.735 Å in STO-3G. */
    public static final String HYDROGEN = """
             &FCI NORB=2,NELEC=2,MS2=0,
              ORBSYM=1,1,
              ISYM=1,
             &END
             0.6757101548 1 1 1 1
             0.6645817303 1 1 2 2
             0.1809311998 2 1 2 1
             0.6985737227 2 2 2 2
             -1.2563390730 1 1 0 0
             -0.4718960073 2 2 0 0
             0.7199689944 0 0 0 0
            """;

    /** Its energy by full configuration interaction. */
    public static final double HYDROGEN_ENERGY = -1.1373060358;

    private Molecules() {}
}
