package dev.quoin.remote.azure.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.azure.core.credential.AccessToken;
import com.azure.core.credential.TokenCredential;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.backend.UnsupportedRequestException;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.Reference;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.suite.AdapterSuite;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.math.BigInteger;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class AzureTest extends AdapterSuite {
    AzureTest() {
        super("azure");
    }

    @Test
    void quantinuumComputesOnMeasurementsAndTheOthersRefuseTo() {
        Circuit circuit = Qasm.parse("""
                qubit[4] q; bit[2] a; bit[3] b; ry(1) q[0]; h q[1]; a = measure q[0:1]; reset q[0];
                if (int(a) * 3 - 4 > 1) { x q[2]; if (a[0]) { h q[3]; b[2] = measure q[3]; } } else { ry(2) q[0]; }
                b[0] = measure q[0]; b[1] = measure q[2];""");
        QuoinAssertions.assertSampledFrom(mock.backend().run(circuit, 4000).counts(), Reference.distribution(circuit));
        assertThatThrownBy(() -> mock.backend("rigetti.qpu.mock").run(circuit, 1))
                .isInstanceOf(UnsupportedRequestException.class);
    }

    @Test
    void theBaseProfileLeavesUnmeasuredBitsOutAndAsksForNoMoreQubitsThanItUses() {
        Circuit circuit = Qasm.parse(
                "qubit[2] q; bit[2] none; bit[4] c; x q[1]; barrier q; c[3] = measure q[1]; c[1] = measure q[0];");
        assertThat(mock.backend("ionq.qpu.mock").run(circuit, 5).counts().asMap())
                .isEqualTo(Map.of("100000", 5L));
        assertThat(calls("PUT", ".*/inputData.*").get(0).body())
                .contains("base_profile", "\"required_num_qubits\"=\"2\"");
    }

    @Test
    void shotsWithAnErrorOrALostQubitAreLeftOutWithAWarning() {
        List<String> warnings = new ArrayList<>();
        Function<String, Progress> read = result ->
                QirProgram.results(Specs.parse("{\"Results\":[" + result + "]}"), List.of(0, 2), warnings::add);
        assertThat(read.apply("{\"Shots\":[{\"Item2\":[1],\"Item1\":[false]},[1,\"-\"],{\"Error\":{}},[2,0],[1,0]]}")
                        .readouts()
                        .get(0)
                        .outcomes())
                .extracting(BigInteger::intValue)
                .containsExactly(4, 1);
        assertThat(warnings).singleElement().asString().startsWith("3 of 5");
        assertThat(read.apply("{\"Histogram\":[{\"Outcome\":[1,1],\"Count\":7}]}")
                        .readouts()
                        .get(0)
                        .weights())
                .containsExactly(7.0);
        assertThat(read.apply("{\"Shots\":[{\"Error\":1}]}").status()).isEqualTo(Job.Status.FAILED);
        assertThatThrownBy(() -> read.apply("{\"Shots\":[[1]]}")).hasMessageContaining("1 bits");
    }

    @Test
    void aConnectionStringIsEnoughAndABrokenOneIsNotShown() {
        String whole = mock.server().environment().get("AZURE_QUANTUM_CONNECTION_STRING");
        Function<String, Service> connect = text -> new AzureService(new Settings(
                "azure", Map.of("environment", "false", "connectionString", text), Map.of(), new OkHttpClient()));
        assertThat(connect.apply(whole).devices()).isEqualTo(mock.server().devices());
        assertThatThrownBy(() -> connect.apply(whole.replaceFirst("QuantumEndpoint.*", "")))
                .hasMessageContaining("QuantumEndpoint")
                .hasMessageNotContaining("mock-api-key");
    }

    @Test
    void anApplicationSignsInFindsItsHostAndOutlivesItsToken() {
        Map<String, String> application = Map.of(
                "token",
                "",
                "endpoint",
                "",
                "managementEndpoint",
                mock.server().url().toString(),
                "authEndpoint",
                mock.server().url().toString(),
                "tenantId",
                "tenant",
                "clientId",
                "client",
                "clientSecret",
                "mock-api-key");
        try (RemoteBackend backend = builder().settings(application).open()) {
            backend.run(FLIP, 1);
            mock.server().advance(Duration.ofHours(2));
            assertThat(backend.run(FLIP, 1).counts().mostFrequent()).isEqualTo("001");
        }
        try (RemoteBackend backend =
                builder().settings(application).setting("clientSecret", "").open()) {
            assertThatThrownBy(backend::target).hasMessageContaining("AZURE_QUANTUM_CONNECTION_STRING");
        }
    }

    @Test
    void azuresChainGivesATokenOrItsReason() {
        Settings settings = new Settings("azure", mock.server().settings(), Map.of(), new OkHttpClient());
        Function<TokenCredential, Map<String, String>> headers =
                chain -> EntraTokens.Chain.of(settings, "scope", () -> chain)
                        .headers("GET", HttpUrl.get(mock.server().url()), new byte[0]);
        assertThat(headers.apply(request -> Mono.just(new AccessToken(
                        "for-" + request.getScopes().get(0), OffsetDateTime.MAX.minusYears(999_990_000)))))
                .isEqualTo(Map.of("Authorization", "Bearer for-scope"));
        assertThatThrownBy(() -> headers.apply(request -> Mono.error(new IllegalStateException("nobody is signed in"))))
                .isInstanceOf(QuoinException.class)
                .hasMessageContainingAll("az login", "nobody is signed in");
    }

    @Test
    void aFailedUploadLeavesTheJobUnsentAndNotInDoubt() {
        mock.server().failCalls(".*/inputData", 503);
        Job job = mock.backend().submit(Request.of(FLIP));
        assertThat(job.status()).isEqualTo(Job.Status.QUEUED);
        assertThat(mock.server().billedJobs()).isEmpty();
        mock.server().clearFaults();
        assertThat(job.await().counts().mostFrequent()).isEqualTo("001");
    }

    @Test
    void theListOfJobsIsFilteredAndPaged() {
        IntStream.range(0, 22)
                .forEach(i -> mock.backend(mock.server().devices().get(i / 21)).run(FLIP, 1));
        assertThat(((RemoteBackend) mock.backend()).providerJobs(100))
                .hasSize(21)
                .doesNotHaveDuplicates()
                .first()
                .matches(job ->
                        job.id().equals(mock.server().billedJobs().get(20).id()));
    }
}
