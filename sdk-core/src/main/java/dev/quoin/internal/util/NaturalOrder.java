package dev.quoin.internal.util;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names as people do, with runs of digits compared as numbers: {@code t[2]} before {@code t[10]}. */
public final class NaturalOrder {
    private static final Pattern RUN = Pattern.compile("(\\d+)|\\D+");

    private NaturalOrder() {}

    /** The names in natural order. */
    public static List<String> sorted(Collection<String> names) {
        return names.stream().sorted(NaturalOrder::compare).toList();
    }

    private static int compare(String first, String second) {
        Matcher a = RUN.matcher(first);
        Matcher b = RUN.matcher(second);
        while (a.find() && b.find()) {
            int order = a.group(1) != null && b.group(1) != null
                    ? new BigInteger(a.group()).compareTo(new BigInteger(b.group()))
                    : a.group().compareTo(b.group());
            if (order != 0) {
                return order;
            }
        }
        int byRuns = Long.compare(
                RUN.matcher(first).results().count(),
                RUN.matcher(second).results().count());
        return byRuns != 0 ? byRuns : first.compareTo(second);
    }
}
