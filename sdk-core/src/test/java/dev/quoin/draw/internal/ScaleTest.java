package dev.quoin.draw.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ScaleTest {
    @Test
    void ticksAreRoundAndInside() {
        Scale scale = Scale.of(DoubleStream.of(0.1, 0.72), 100, 0);
        assertThat(scale.ticks().values()).containsExactly("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
        assertThat(scale.value(scale.place(0.3))).isCloseTo(0.3, within(1e-12));
        assertThat(scale.place(0.72)).isBetween(0.0, 10.0);
        assertThat(Scale.of(DoubleStream.of(0, 0), 0, 1).ticks()).containsValue("0");
    }
}
