package dev.quoin.draw.internal;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A linear axis.
 *
 * @param low its lowest value
 * @param high its highest
 * @param start the place of the lowest on the page
 * @param end the place of the highest
 */
public record Scale(double low, double high, int start, int end) {
    private static final double MARGIN = 0.05;
    private static final int MOST_STEPS = 8;

    /** The axis that holds some values, with a margin. */
    public static Scale of(DoubleStream values, int start, int end) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double margin =
                high - low > 1e-9 * Math.abs(high) ? MARGIN * (high - low) : high == 0 ? 1 : MARGIN * Math.abs(high);
        return new Scale(low - margin, high + margin, start, end);
    }

    /** Where a value is on the page. */
    public double place(double value) {
        return start + (end - start) * (value - low) / (high - low);
    }

    /** The value at a place. */
    public double value(double place) {
        return low + (high - low) * (place - start) / (end - start);
    }

    /** Some round values, with their labels. */
    public SortedMap<Double, String> ticks() {
        int exponent = (int) Math.floor(Math.log10((high - low) / MOST_STEPS));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent))
                .filter(each -> (high - low) / each.doubleValue() <= MOST_STEPS * (1 + 1e-9))
                .findFirst()
                .orElseThrow();
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (long k = (long) Math.ceil(low / step.doubleValue()); k <= high / step.doubleValue(); k++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros();
            ticks.put(
                    value.doubleValue(),
                    value.toPlainString().length() <= 8 ? value.toPlainString() : value.toString());
        }
        return ticks;
    }
}
