package dev.quoin.qasm.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.qasm.Qasm;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NameAllocatorTest {
    @Test
    void aNameIsKeptUnlessItIsTakenOrIllegal() {
        NameAllocator names = new NameAllocator(Qasm.Version.V3, Set.of("h"));
        List<String> claimed = Stream.of("theta", "theta", "h", "if", "a b;", "9")
                .map(names::claim)
                .toList();
        assertThat(claimed)
                .startsWith("theta")
                .doesNotHaveDuplicates()
                .doesNotContain("h", "if")
                .allMatch(name -> name.matches("[A-Za-z_]\\w*"));
    }
}
