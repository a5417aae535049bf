/**
 * Simulation on an Apache Spark cluster: batches, trajectories and shots side by side, or one state in many parts. It
 * may use the core, the simulators and Spark.
 */
@NullMarked
package dev.quoin.spark;

import org.jspecify.annotations.NullMarked;
