package dev.quoin.mitigation.internal.analysis;

import dev.quoin.backend.internal.estimation.MeasurementBases;
import dev.quoin.mitigation.Extrapolator;
import java.util.List;

/**
 * All that is needed to make an estimate from its circuits' counts.
 *
 * @param width how many qubits are observed
 * @param observables each as parities of those qubits' readings
 * @param factors the noise factors that were reached; one alone if nothing is extrapolated
 * @param extrapolators the fits to try
 * @param columns for each bit of the counts, the calibrated qubit that it holds, or −1
 * @param precision the standard error that is wanted, or infinity
 */
public record Design(
        int width,
        List<List<MeasurementBases.Parity>> observables,
        List<Double> factors,
        List<Extrapolator> extrapolators,
        List<Integer> columns,
        double precision) {}
