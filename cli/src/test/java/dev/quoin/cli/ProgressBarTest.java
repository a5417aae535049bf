package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void aBarAppearsOnlyOnceTheWorkHasTakenAWhile() {
        StringWriter shown = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        ProgressBar bar = new ProgressBar(
                Console.of(
                        InputStream.nullInputStream(), OutputStream.nullOutputStream(), new PrintWriter(shown), true),
                "Running",
                nanos::get);
        bar.accept(0.1);
        assertThat(shown).hasToString("");
        nanos.set(800_000_000);
        bar.accept(0.5);
        bar.accept(0.501);
        assertThat(shown).hasToString("\rRunning [" + "#".repeat(15) + " ".repeat(15) + "] 50%");
    }
}
