package dev.quoin.remote.spi;

/**
 * A provider's estimate of a price.
 *
 * @param amount how much
 * @param unit of what, such as {@code usd}
 */
public record Cost(double amount, String unit) {}
