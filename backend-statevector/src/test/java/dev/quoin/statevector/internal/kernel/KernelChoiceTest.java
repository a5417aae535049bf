package dev.quoin.statevector.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.backend.Request;
import org.junit.jupiter.api.Test;

class KernelChoiceTest {
    /** The build runs this with and without the vector module, so neither run can quietly test the other's kernels. */
    @Test
    void simdIsUsedExactlyWhenTheModuleIsThere() {
        assertThat(KernelChoice.best(Request.Precision.DOUBLE).description())
                .startsWith(Boolean.getBoolean("quoin.expectScalar") ? "scalar" : "SIMD");
    }
}
