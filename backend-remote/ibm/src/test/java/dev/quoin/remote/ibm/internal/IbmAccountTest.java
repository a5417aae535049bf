package dev.quoin.remote.ibm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.remote.mock.MockHardware;
import dev.quoin.remote.spi.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class IbmAccountTest {
    @RegisterExtension
    final MockHardware mock = MockHardware.of("ibm");

    @TempDir
    Path home;

    private final List<String> instances = new ArrayList<>();

    private Settings settings(String saved) throws IOException {
        Files.writeString(Files.createDirectories(home.resolve(".qiskit")).resolve("qiskit-ibm.json"), saved);
        OkHttpClient client = new OkHttpClient.Builder()
                .addInterceptor(chain -> {
                    instances.addAll(chain.request().headers("Service-CRN"));
                    return chain.proceed(chain.request());
                })
                .build();
        return new Settings(
                "ibm", Map.of("endpoint", mock.server().url().toString()), Map.of("HOME", home.toString()), client);
    }

    /** The name of the instance that an account with these further fields is billed to. */
    private String billed(String fields) throws IOException {
        Settings settings = settings("{\"work\": {\"channel\": \"ibm_quantum_platform\", \"token\": \""
                + mock.server().settings().get("token") + "\"" + fields + "}}");
        assertThat(new IbmService(settings).devices()).isEqualTo(mock.server().devices());
        return instances.get(instances.size() - 1).split(":", -1)[7];
    }

    @Test
    void theDefaultAccountGivesTheRegionsEndpoint() throws IOException {
        IbmAccount account = new IbmAccount(settings("""
            {"mine": {"is_default_account": true, "token": "key", "url": "https://cloud.ibm.com",
                      "instance": "crn:v1:bluemix:public:quantum-computing:eu-de:a/1:2::"},
             "other": {"channel": "ibm_cloud", "token": "no"}}"""));
        assertThat(List.of(account.key, account.endpoint(account.instance)))
                .containsExactly("key", "https://eu-de.quantum.cloud.ibm.com/api/v1");
    }

    @Test
    void anAccountUnderAnyNameWithNoInstanceGetsAFreeOneBeforeATrial() throws IOException {
        mock.server().instances(Map.of("a", "paid", "b", "archived", "c", "trial", "d", "paid", "e", "free"));
        assertThat(billed("")).isEqualTo("e");
        mock.server().instances(Map.of("a", "paid", "c", "trial"));
        assertThat(billed("")).isEqualTo("c");
    }

    @Test
    void aPaidInstanceIsUsedOnlyWhenAskedFor() throws IOException {
        mock.server().instances(Map.of("team", "paid", "old", "archived"));
        assertThatThrownBy(() -> billed(""))
                .hasMessageContainingAll("never chosen unasked", "'team' (paid", "QISKIT_IBM_INSTANCE");
        assertThat(instances).isEmpty();
        assertThat(billed(", \"instance\": \"team\"")).isEqualTo("team");
        assertThat(billed(", \"plans_preference\": [\"open\", \"pay-as-you-go\"]"))
                .isEqualTo("team");
        assertThatThrownBy(() -> billed(", \"instance\": \"teem\"")).hasMessageContaining("no instance named 'teem'");
    }

    @Test
    void theSavedRegionAndTagsNarrowTheChoice() throws IOException {
        assertThat(billed(", \"region\": \"us-east\"")).isEqualTo("mock");
        assertThatThrownBy(() -> billed(", \"region\": \"eu-de\""))
                .hasMessageContaining("check the saved region and tags");
        assertThatThrownBy(() -> billed(", \"tags\": [\"research\"]"))
                .hasMessageContaining("check the saved region and tags");
    }
}
