package dev.quoin.remote.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static Settings settings(Map<String, String> given) {
        return new Settings(
                "acme",
                given,
                Map.of("QUOIN_ACME_API_KEY", " ours ", "ACME_KEY", "theirs", "ACME_SITE", "north"),
                new OkHttpClient());
    }

    @Test
    void codeComesBeforeOurVariablesAndThoseBeforeTheVendors() {
        assertThat(settings(Map.of("apiKey", "given")).get("apiKey", "ACME_KEY"))
                .contains("given");
        assertThat(settings(Map.of("apiKey", " ")).get("apiKey", "ACME_KEY")).contains("ours");
        assertThat(settings(Map.of()).get("site", "ACME_SITE")).contains("north");
        assertThat(settings(Map.of("environment", "false")).get("apiKey", "ACME_KEY"))
                .isEmpty();
    }

    @Test
    void numbersAndFlagsAreChecked() {
        Settings settings = settings(Map.of("n", "0", "on", "true"));
        assertThat(List.of(settings.flag("on"), settings.flag("other"), settings.number("other", 4)))
                .containsExactly(true, false, 4L);
        assertThatThrownBy(() -> settings.number("n", 1)).hasMessageContaining("positive whole number");
        assertThatThrownBy(() -> settings.flag("n")).hasMessageContaining("true or false");
    }

    @Test
    void secretsStayOutOfText() {
        Settings settings = settings(Map.of("key", "s3cret", "bad", "two words"));
        assertThat(settings.secret("key")).contains("s3cret");
        assertThat(settings.redact(" got s3cret\r\nback ")).isEqualTo("got *** back");
        assertThat(settings.redact("x".repeat(2000))).hasSize(1003);
        assertThat(settings).hasToString("Settings[acme, [bad, key]]");
        assertThatThrownBy(() -> settings.secret("bad")).hasMessageNotContaining("words");
    }

    @Test
    void aSecondServiceStaysOnLoopbackBesideALoopbackEndpoint() {
        Settings settings = settings(Map.of());
        assertThat(settings.companion(
                        Optional.empty(), settings.url("http://127.0.0.1:9/api"), "https://example.invalid/"))
                .hasToString("http://127.0.0.1:9/");
        assertThat(settings.companion(
                        Optional.empty(), settings.url("https://api.example.invalid"), "https://example.invalid/"))
                .hasToString("https://example.invalid/");
    }

    @Test
    void aTokenIsRenewedAtFourFifthsOfItsLifeOrOnceItIsRefused() {
        AtomicInteger issued = new AtomicInteger();
        AtomicLong seconds = new AtomicLong();
        Credentials token = new BearerToken(
                        () -> Transport.object()
                                .put("access_token", "t" + issued.incrementAndGet())
                                .put("expires_in", 100),
                        settings(Map.of()),
                        Map.of(),
                        () -> seconds.get() * 1_000_000_000)
                .with(Map.of("Site", "north"));
        LongFunction<Map<String, String>> at = time -> {
            seconds.set(time);
            return token.headers("GET", HttpUrl.get("http://127.0.0.1"), new byte[0]);
        };
        assertThat(LongStream.of(0, 79, 80).mapToObj(at))
                .map(headers -> headers.get("Authorization"))
                .containsExactly("Bearer t1", "Bearer t1", "Bearer t2");
        assertThat(token.renew("expired")).isTrue();
        assertThat(at.apply(80)).isEqualTo(Map.of("Authorization", "Bearer t3", "Site", "north"));
    }
}
