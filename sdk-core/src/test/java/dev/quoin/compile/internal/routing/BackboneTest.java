package dev.quoin.compile.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.compile.TargetBuilder;
import dev.quoin.compile.internal.device.Calibration;
import dev.quoin.reference.Targets;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BackboneTest {
    private static final CouplingGraph LATTICE =
            Calibration.device(Targets.heavyHex(7).build(), Set.of());

    private static long gaps(CouplingGraph device, int[] nodes) {
        return IntStream.range(1, nodes.length)
                .filter(i -> device.link(nodes[i - 1], nodes[i]) == 0)
                .count();
    }

    @Property(tries = 8, seed = "84")
    void longLinesAndRingsAreFoundInAHeavyHexLattice(@ForAll long seed) {
        int[] line = Backbone.line(LATTICE, 100, new SplittableRandom(seed)).nodes();
        int[] ring = Backbone.ring(LATTICE, 80, new SplittableRandom(seed))
                .orElseThrow()
                .nodes();

        assertThat(line).hasSize(100).doesNotHaveDuplicates();
        assertThat(ring).hasSize(80).doesNotHaveDuplicates();
        assertThat(gaps(LATTICE, line) + gaps(LATTICE, ring)).isZero();
        assertThat(LATTICE.link(ring[0], ring[79])).isPositive();
    }

    @Test
    void nodesThatNoPathReachesHangOffIt() {
        Backbone all = Backbone.line(LATTICE, 129, new SplittableRandom(1));

        assertThat(all.nodes()).hasSize(129).doesNotHaveDuplicates();
        assertThat(all.isWhole()).isFalse();
        assertThat(all.links().parts).hasSize(1);
        assertThat(Arrays.stream(all.links().neighbours)
                        .mapToInt(row -> row.length)
                        .sum())
                .isEqualTo(2 * 128);
        assertThat(Backbone.ring(Calibration.device(Targets.line(9).build(), Set.of()), 8, new SplittableRandom(1)))
                .isEmpty();
    }

    @Test
    void aPoorLinkIsKeptOff() {
        TargetBuilder grid = Targets.grid(6, 6);
        grid.build()
                .links()
                .forEach(link -> grid.linkError(
                        link.first(),
                        link.second(),
                        link.second() - link.first() == 6 && link.first() % 6 == 2 ? 0.2 : 0.01));
        CouplingGraph device = Calibration.device(grid.build(), Set.of());

        int[] line = Backbone.line(device, 30, new SplittableRandom(1)).nodes();

        assertThat(IntStream.range(1, 30).mapToDouble(i -> device.link(line[i - 1], line[i])))
                .containsOnly(1.0);
    }
}
