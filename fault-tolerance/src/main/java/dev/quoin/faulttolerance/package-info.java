/**
 * Error correction: memory experiments, decoding by matching, the threshold, and estimates of physical resources.
 *
 * <pre>{@code
 * System.out.print(ThresholdExperiment.of(MemoryCode.SURFACE_X).distances(3, 5).shots(1000).seed(7).run().csv());
 *
 * Circuit toffoli = Circuit.builder(3).ccx(0, 1, 2).measureAll().build();
 * System.out.println(ResourceEstimate.of(LogicalCounts.of(toffoli), QubitModel.NS_E3, 0.001).physicalQubits());
 * }</pre>
 */
@NullMarked
package dev.quoin.faulttolerance;

import org.jspecify.annotations.NullMarked;
