package dev.quoin.mitigation.internal.analysis;

/**
 * What a circuit is run for. The circuits of one setting differ only by their random choices, so their shots are pooled.
 *
 * @param role the kind of circuit
 * @param basis the index of its measurement basis, or 0
 * @param level the index of its noise factor, or 0
 */
public record Setting(Role role, int basis, int level) {
    /** The calibration of the observed qubits' readout. */
    public static final Setting CALIBRATION = new Setting(Role.CALIBRATION, 0, 0);

    /** The circuit with its own measurements. */
    public static final Setting COUNTS = new Setting(Role.COUNTS, 0, 0);

    /** The calibration of the readout of the qubits that it measures. */
    public static final Setting COUNTS_CALIBRATION = new Setting(Role.COUNTS_CALIBRATION, 0, 0);

    /** A kind of circuit. The names are a stored format. */
    public enum Role {
        /** A basis, measured for the estimate. */
        SIGNAL,
        /** A basis, measured with no mitigation for comparison. */
        RAW,
        /** See {@link Setting#CALIBRATION}. */
        CALIBRATION,
        /** See {@link Setting#COUNTS}. */
        COUNTS,
        /** See {@link Setting#COUNTS_CALIBRATION}. */
        COUNTS_CALIBRATION
    }
}
