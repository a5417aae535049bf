package dev.quoin.mitigation.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.internal.estimation.MeasurementBases;
import dev.quoin.mitigation.Extrapolator;
import dev.quoin.mitigation.internal.analysis.Design;
import dev.quoin.mitigation.internal.analysis.Setting;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoteFormatTest {
    /** Journals hold this text, so it must always be read so. */
    private static final String STORED = """
            estimate-1 0 SIGNAL 1 2 0110
            3
            1.0 3.0
            LINEAR
            -1 0
            Infinity
            0.5:1:0,2 -2.0:-1:
            """;

    @Test
    void aStoredNoteIsReadAndWrittenAgain() {
        NoteFormat.Entry entry = NoteFormat.entry(STORED);
        Design design = NoteFormat.design(STORED);
        assertThat(entry)
                .isEqualTo(new NoteFormat.Entry(
                        0, new Setting(Setting.Role.SIGNAL, 1, 2), BitSet.valueOf(new long[] {6})));
        assertThat(design)
                .isEqualTo(new Design(
                        3,
                        List.of(
                                List.of(
                                        new MeasurementBases.Parity(0.5, 1, List.of(0, 2)),
                                        new MeasurementBases.Parity(-2, -1, List.of())),
                                List.of()),
                        List.of(1.0, 3.0),
                        List.of(Extrapolator.LINEAR),
                        List.of(-1, 0),
                        Double.POSITIVE_INFINITY));
        assertThat(NoteFormat.write(entry, design)).isEqualTo(STORED);
        assertThatThrownBy(() -> NoteFormat.entry("estimate-2 0")).hasMessageContaining("estimate-1");
    }
}
