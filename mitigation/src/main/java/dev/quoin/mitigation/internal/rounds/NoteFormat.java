package dev.quoin.mitigation.internal.rounds;

import dev.quoin.backend.internal.estimation.MeasurementBases.Parity;
import dev.quoin.circuit.internal.OutcomeKeys;
import dev.quoin.mitigation.Extrapolator;
import dev.quoin.mitigation.internal.analysis.Design;
import dev.quoin.mitigation.internal.analysis.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The note that each circuit's job carries in the journal. It is a stored format: add to it, but never reinterpret it.
 *
 * <p>The first line has the format's version, the circuit's number, its setting, and its flips as a bit string. The note of circuit
 * 0 goes on with the {@link Design}, one line for each field, and then one for each observable.
 */
final class NoteFormat {
    private static final String VERSION = "estimate-1";
    private static final int FIRST_OBSERVABLE = 6;

    /** What a note says of its circuit. */
    record Entry(int number, Setting setting, BitSet flips) {}

    private NoteFormat() {}

    static String write(Entry entry, Design design) {
        Setting setting = entry.setting;
        List<List<?>> lines = new ArrayList<>();
        lines.add(List.of(
                VERSION,
                entry.number,
                setting.role(),
                setting.basis(),
                setting.level(),
                OutcomeKeys.key(entry.flips.length() + 1, entry.flips::get)));
        if (entry.number == 0) {
            lines.addAll(List.of(
                    List.of(design.width()),
                    design.factors(),
                    design.extrapolators(),
                    design.columns(),
                    List.of(design.precision())));
            design.observables()
                    .forEach(terms -> lines.add(terms.stream()
                            .map(term -> term.coefficient() + ":" + term.basis() + ":" + join(term.bits(), ","))
                            .toList()));
        }
        return join(lines.stream().map(line -> join(line, " ")).toList(), "\n");
    }

    private static String join(List<?> items, String separator) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }

    private static <T> List<T> split(String text, String separator, Function<String, T> item) {
        return text.isEmpty()
                ? List.of()
                : Arrays.stream(text.split(separator, -1)).map(item).toList();
    }

    static Entry entry(String note) {
        String[] words = note.split("\n", 2)[0].split(" ", -1);
        if (!words[0].equals(VERSION)) {
            throw new IllegalArgumentException("its notes are not in the format " + VERSION);
        }
        BitSet flips = new BitSet();
        IntStream.range(0, words[5].length())
                .forEach(bit -> flips.set(bit, words[5].charAt(words[5].length() - 1 - bit) == '1'));
        return new Entry(
                Integer.parseInt(words[1]),
                new Setting(Setting.Role.valueOf(words[2]), Integer.parseInt(words[3]), Integer.parseInt(words[4])),
                flips);
    }

    static Design design(String firstNote) {
        List<String> lines = split(firstNote, "\n", line -> line);
        return new Design(
                Integer.parseInt(lines.get(1)),
                lines.stream()
                        .skip(FIRST_OBSERVABLE)
                        .map(line -> split(line, " ", NoteFormat::parity))
                        .toList(),
                split(lines.get(2), " ", Double::valueOf),
                split(lines.get(3), " ", Extrapolator::valueOf),
                split(lines.get(4), " ", Integer::valueOf),
                Double.parseDouble(lines.get(5)));
    }

    private static Parity parity(String text) {
        String[] fields = text.split(":", -1);
        return new Parity(
                Double.parseDouble(fields[0]), Integer.parseInt(fields[1]), split(fields[2], ",", Integer::valueOf));
    }
}
