package dev.quoin.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Backends;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergedJarTest {
    /** Opens a backend as if the service files that name one of some words were gone. */
    private static void openWithout(String lost, String id) {
        ClassLoader whole = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(new ClassLoader(whole) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                List<URL> kept = new ArrayList<>();
                for (URL file : Collections.list(whole.getResources(name))) {
                    try (InputStream in = file.openStream()) {
                        if (!new String(in.readAllBytes(), StandardCharsets.UTF_8).contains(lost)) {
                            kept.add(file);
                        }
                    }
                }
                return Collections.enumeration(kept);
            }
        });
        try {
            Backends.open(id).close();
        } finally {
            Thread.currentThread().setContextClassLoader(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "statevector",
                "stabilizer",
                "matchgate",
                "mps",
                "pauli",
                "tensor",
                "mock",
                "aqt",
                "azure",
                "braket",
                "ibm",
                "ionq",
                "iqm"
            })
    void aProviderThatIsThereButNotListedIsExplained(String module) {
        String name = module.equals("pauli") ? "pauli-propagation" : module;
        assertThatThrownBy(() -> openWithout("." + module + ".", name))
                .hasMessageContainingAll("." + module + ".", "ServicesResourceTransformer");
    }

    @Test
    void autoWithNoSimulatorIsExplainedAndAMisspeltNameIsNot() {
        assertThatThrownBy(() -> openWithout("dev.quoin", "auto")).hasMessageContaining("mergeServiceFiles");
        assertThatThrownBy(() -> openWithout("nothing", "statevectr")).hasMessageNotContaining("service");
    }

    @Test
    void aThreadWhoseLoaderCannotSeeQuoinStillFindsTheBackends() {
        ClassLoader whole = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            assertThat(Backends.providers()).extracting(BackendProvider::name).contains("statevector", "ionq");
        } finally {
            Thread.currentThread().setContextClassLoader(whole);
        }
    }
}
