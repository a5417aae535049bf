package dev.quoin.fermion;

import dev.quoin.circuit.SourceException;
import dev.quoin.circuit.internal.Source;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The contents of an FCIDUMP file (Knowles and Handy, Comput. Phys. Commun. 54, 75, 1989). */
final class Fcidump {
    private static final Pattern HEADER = Pattern.compile("(?is)\\s*+[&$]FCI\\b.*?(?:[&$]END|/)\\s*+");
    private static final Pattern LINE = Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][+-]?\\d+)?)"
            + "[ \\t,]+(\\d{1,6})".repeat(4) + "[ \\t]*(?:\\R\\s*+|\\z)");

    /** Programs that write an integral twice may round it differently. */
    private static final double DISAGREEMENT = 1e-7;

    final int orbitals;
    final int spinUp;
    final int spinDown;

    /**
     * Each integral under every order of its orbitals, which count from 0: none for the core's energy, two for h, four
     * for (pq|rs).
     */
    final Map<List<Integer>, Double> values = new LinkedHashMap<>();

    private final Source source;

    Fcidump(Source source) {
        this.source = source;
        Matcher header = HEADER.matcher(source.text());
        if (!header.lookingAt()) {
            throw source.error(0, "this is not an FCIDUMP file", "start it like '&FCI NORB=2, NELEC=2, MS2=0 &END'");
        }
        Matcher unrestricted =
                Pattern.compile("(?i)\\b(I?UHF|TREL)\\s*=\\s*\\.?[T1]").matcher(header.group());
        if (unrestricted.find()) {
            throw source.error(
                    unrestricted.start(),
                    "each spin has orbitals of its own here",
                    "write the integrals from a restricted calculation");
        }
        orbitals = setting(header.group(), "NORB").orElseThrow(() -> missing("NORB"));
        int electrons = setting(header.group(), "NELEC").orElseThrow(() -> missing("NELEC"));
        int excess = setting(header.group(), "MS2").orElse(electrons % 2);
        spinUp = (electrons + excess) / 2;
        spinDown = electrons - spinUp;
        if (orbitals < 1
                || spinUp - spinDown != excess
                || Math.min(spinUp, spinDown) < 0
                || Math.max(spinUp, spinDown) > orbitals) {
            throw source.error(
                    0,
                    electrons + " electron(s) with MS2=" + excess + " do not fit " + orbitals + " orbital(s)",
                    "check NORB, NELEC and MS2");
        }
        Matcher line = LINE.matcher(source.text());
        for (int at = header.end(); at < source.text().length(); at = line.end()) {
            if (!line.region(at, source.text().length()).lookingAt()) {
                throw source.error(at, "this is not an integral", "give a real number and four orbitals on each line");
            }
            add(
                    at,
                    Double.parseDouble(line.group(1).replace('D', 'e').replace('d', 'e')),
                    IntStream.rangeClosed(2, 5)
                            .mapToObj(group -> Integer.parseInt(line.group(group)) - 1)
                            .toList());
        }
    }

    private SourceException missing(String name) {
        return source.error(0, "the header has no " + name, "add it");
    }

    private static Optional<Integer> setting(String header, String name) {
        return Pattern.compile("(?i)\\b" + name + "\\s*=\\s*(-?\\d{1,6})\\b")
                .matcher(header)
                .results()
                .findFirst()
                .map(found -> Integer.parseInt(found.group(1)));
    }

    private void add(int offset, double value, List<Integer> indices) {
        List<Integer> given = indices.stream().takeWhile(index -> index >= 0).toList();
        if (!Double.isFinite(value)
                || given.size() == 3
                || given.size() != indices.stream().filter(index -> index >= 0).count()
                || Collections.max(indices) >= orbitals) {
            throw source.error(
                    offset,
                    "there is no such integral",
                    "give a finite value and orbitals from 1 to " + orbitals + ", with any zeros last");
        }
        for (List<Integer> order : given.size() == 1 ? List.<List<Integer>>of() : equivalents(given)) {
            Double earlier = values.put(order, value);
            if (earlier != null && Math.abs(earlier - value) > DISAGREEMENT) {
                throw source.error(
                        offset,
                        "this integral was already given as " + earlier,
                        "use real orbitals that both spins share");
            }
        }
    }

    private static List<List<Integer>> equivalents(List<Integer> at) {
        List<String> orders =
                switch (at.size()) {
                    case 0 -> List.of("");
                    case 2 -> List.of("01", "10");
                    default -> List.of("0123", "1023", "0132", "1032", "2301", "3201", "2310", "3210");
                };
        return orders.stream()
                .map(order ->
                        order.chars().mapToObj(digit -> at.get(digit - '0')).toList())
                .toList();
    }
}
