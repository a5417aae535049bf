package dev.quoin.draw.internal;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis.
 *
 * @param low its lowest value
 * @param high its highest
 * @param start the place of the lowest on the page
 * @param end the place of the highest
 * @param logarithmic whether it is logarithmic, in which case {@code low} and {@code high} are powers of ten
 */
public record Scale(double low, double high, int start, int end, boolean logarithmic) {
    private static final double MARGIN = 0.05;
    private static final int MOST_STEPS = 8;

    /** The axis that holds some values, with a margin. */
    public static Scale of(DoubleStream values, int start, int end) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double margin =
                high - low > 1e-9 * Math.abs(high) ? MARGIN * (high - low) : high == 0 ? 1 : MARGIN * Math.abs(high);
        return new Scale(low - margin, high + margin, start, end, false);
    }

    /** The logarithmic axis that holds those of some values that are positive. */
    public static Scale logarithmic(DoubleStream values, int start, int end) {
        Scale powers = of(values.filter(value -> value > 0).map(Math::log10), start, end);
        return new Scale(powers.low, powers.high, start, end, true);
    }

    /** Where a value is on the page. */
    public double place(double value) {
        double along = !logarithmic ? value : value > 0 ? Math.max(low, Math.log10(value)) : low;
        return start + (end - start) * (along - low) / (high - low);
    }

    /** The value at a place. */
    public double value(double place) {
        double along = low + (high - low) * (place - start) / (end - start);
        return logarithmic ? Math.pow(10, along) : along;
    }

    /** Some round values, with their labels. */
    public SortedMap<Double, String> ticks() {
        if (logarithmic) {
            return high - low < 1 ? new Scale(value(start), value(end), start, end, false).ticks() : decadeTicks();
        }
        int exponent = (int) Math.floor(Math.log10((high - low) / MOST_STEPS));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent))
                .filter(each -> (high - low) / each.doubleValue() <= MOST_STEPS * (1 + 1e-9))
                .findFirst()
                .orElseThrow();
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (long k = (long) Math.ceil(low / step.doubleValue()); k <= high / step.doubleValue(); k++) {
            label(step.multiply(BigDecimal.valueOf(k)), ticks);
        }
        return ticks;
    }

    private SortedMap<Double, String> decadeTicks() {
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (int power = (int) Math.floor(low); power <= high; power += 1 + (int) (high - low) / MOST_STEPS) {
            for (int digit : high - low < 3 ? List.of(1, 2, 5) : List.of(1)) {
                double along = power + Math.log10(digit);
                if (along >= low && along <= high) {
                    label(BigDecimal.valueOf(digit).scaleByPowerOfTen(power), ticks);
                }
            }
        }
        return ticks;
    }

    private static void label(BigDecimal tick, SortedMap<Double, String> ticks) {
        BigDecimal value = tick.stripTrailingZeros();
        ticks.put(value.doubleValue(), value.toPlainString().length() <= 8 ? value.toPlainString() : value.toString());
    }
}
