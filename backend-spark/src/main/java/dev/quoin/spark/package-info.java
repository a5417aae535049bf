/**
 * Simulation on an Apache Spark cluster: batches, trajectories and shots side by side, or one state in many parts.
 *
 * <pre>{@code
 * Request request = Request.of(Circuit.builder(1).ry(Expr.parameter("a"), 0).build());
 * try (Backend cluster = Backends.open("spark:local[2]")) {
 *     for (Result result : cluster.sweep(request, List.of(Map.of("a", 0.5), Map.of("a", 1.0)))) {
 *         System.out.println(result.counts());
 *     }
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.spark;

import org.jspecify.annotations.NullMarked;
