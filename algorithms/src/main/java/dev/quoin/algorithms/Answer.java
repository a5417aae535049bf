package dev.quoin.algorithms;

/**
 * What a solver found, and what that took.
 *
 * @param <T> the kind of value
 * @param value what was found
 * @param oracleCalls how often the oracle, or the unitary under study, was applied in all shots together
 * @param shots how many shots were taken
 */
public record Answer<T>(T value, long oracleCalls, long shots) {}
