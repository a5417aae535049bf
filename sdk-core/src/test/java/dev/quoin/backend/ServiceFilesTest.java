package dev.quoin.backend;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceFilesTest {
    @ParameterizedTest
    @CsvSource({"mock:ibm, remote-mock", "ibm:least-busy, remote-ibm", "mps, mps", "spark:local[2], spark"})
    void aBackendWhoseJarIsAbsentNamesItsArtifact(String id, String module) {
        assertThatThrownBy(() -> Backends.open(id)).hasMessageEndingWith("dev.quoin:quoin-backend-" + module);
    }

    @Test
    void anUnknownBackendNamesNone() {
        assertThatThrownBy(() -> Backends.open("abacus")).hasMessageNotContaining("dev.quoin:");
    }
}
