package dev.quoin.backend;

import dev.quoin.circuit.Register;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How often each outcome came up. Immutable. */
public final class Counts {
    private final List<Register> registers;
    private final SortedMap<String, Long> counts;

    Counts(List<Register> registers, Map<String, Long> counts) {
        this.registers = registers;
        this.counts = Collections.unmodifiableSortedMap(new TreeMap<>(counts));
    }

    /** The outcomes that came up, in order of key. */
    public SortedMap<String, Long> asMap() {
        return counts;
    }

    /** The registers that make up a key. The first is rightmost. */
    public List<Register> registers() {
        return registers;
    }

    /** The number of shots. */
    public long shots() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** How often an outcome came up. */
    public long get(String key) {
        int width = registers.stream().mapToInt(Register::size).sum();
        if (key.length() != width || !key.chars().allMatch(c -> c == '0' || c == '1')) {
            throw new IllegalArgumentException(
                    "an outcome here is " + width + " binary digit(s), with bit 0 rightmost, but got '" + key + "'");
        }
        return counts.getOrDefault(key, 0L);
    }

    /** The share of the shots that gave an outcome. */
    public double frequency(String key) {
        return (double) get(key) / shots();
    }

    /** The outcome that came up most often; of several, the lowest. */
    public String mostFrequent() {
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The counts of one register alone. */
    public Counts register(String name) {
        int skipped = 0;
        for (Register register : registers) {
            if (register.name().equals(name)) {
                int right = skipped;
                Map<String, Long> marginal = new HashMap<>();
                counts.forEach((key, count) -> marginal.merge(
                        key.substring(key.length() - right - register.size(), key.length() - right), count, Long::sum));
                return new Counts(List.of(register), marginal);
            }
            skipped += register.size();
        }
        throw new IllegalArgumentException("there is no register '" + name + "'; the registers are "
                + registers.stream().map(Register::name).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Counts that && counts.equals(that.counts);
    }

    @Override
    public int hashCode() {
        return counts.hashCode();
    }

    @Override
    public String toString() {
        return counts.toString();
    }
}
