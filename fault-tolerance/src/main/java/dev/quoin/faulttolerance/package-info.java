/**
 * Error correction: memory experiments, decoding by matching, the threshold, and estimates of physical resources.
 *
 * <pre>{@code
 * ThresholdResult rates = ThresholdExperiment.of(MemoryCode.SURFACE_X).shots(100_000).seed(7).run();
 * ResourceEstimate machine = ResourceEstimate.of(LogicalCounts.of(circuit), QubitModel.NS_E3, 0.001);
 * }</pre>
 */
@NullMarked
package dev.quoin.faulttolerance;

import org.jspecify.annotations.NullMarked;
