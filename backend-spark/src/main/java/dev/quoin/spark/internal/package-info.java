/**
 * Spreads requests, shots or amplitudes over a cluster. It may use the core, the state vector's shards and Spark. Not
 * API.
 */
@NullMarked
package dev.quoin.spark.internal;

import org.jspecify.annotations.NullMarked;
