package dev.quoin.remote.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransportTest {
    private final List<HttpServer> servers = new ArrayList<>();
    private final List<String> seen = Collections.synchronizedList(new ArrayList<>());

    @AfterEach
    void stop() {
        servers.forEach(server -> server.stop(0));
    }

    /** A server that notes each call's Authorization header and gives one reply. */
    private HttpUrl server(int status, String body, String... header) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            seen.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            if (header.length > 0) {
                exchange.getResponseHeaders().add(header[0], header[1]);
            }
            exchange.sendResponseHeaders(status, body.length());
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        server.start();
        servers.add(server);
        return HttpUrl.get("http://127.0.0.1:" + server.getAddress().getPort());
    }

    private static Settings settings(OkHttpClient client) {
        return new Settings(
                "test", Map.of("retryMillis", "1", "attempts", "3", "callsPerSecond", "100000"), Map.of(), client);
    }

    private static Transport transport(HttpUrl base, OkHttpClient client) {
        Settings settings = settings(client);
        String key = settings.conceal("s3cret");
        return new Transport(settings, base, (method, url, body) -> Map.of("Authorization", key), 1000);
    }

    @Test
    void credentialsFollowNeitherARedirectNorAUrlToAnotherServer() throws IOException {
        HttpUrl elsewhere = server(200, "{}");
        HttpUrl home = server(302, " ", "Location", elsewhere.toString());
        transport(home, new OkHttpClient()).get(home);
        transport(home, new OkHttpClient()).get(elsewhere);
        assertThat(seen).containsExactly("s3cret", "null", "null");
    }

    @ParameterizedTest
    @CsvSource({"503, 1", "408, 1", "307, 1", "500, 1", "400, 1", "429, 3"})
    void aSubmissionIsRepeatedOnlyWhenItWasTurnedAway(int status, int sends) throws IOException {
        HttpUrl home = server(
                status,
                "{\"message\": \"key s3cret\"}",
                status == 307 ? "Location" : "Retry-After",
                status == 307 ? "/again" : "0");
        assertThatThrownBy(() -> transport(home, new OkHttpClient()).submit(home, Transport.object()))
                .hasMessageEndingWith("HTTP " + status + " key ***");
        assertThat(seen).hasSize(sends);
    }

    @Test
    void aUsersRetryingInterceptorCannotSendASubmissionTwice() throws IOException {
        HttpUrl home = server(500, "{}");
        OkHttpClient retrying = new OkHttpClient.Builder()
                .addInterceptor(chain -> {
                    chain.proceed(chain.request()).close();
                    return chain.proceed(chain.request());
                })
                .build();
        assertThatThrownBy(() -> transport(home, retrying).submit(home, Transport.object()))
                .matches(e -> ((ServiceException) e).mayHaveTakenEffect());
        assertThat(seen).hasSize(1);
    }

    @Test
    void aRefusedConnectionIsKnownNotToHaveArrivedAndALongRetryAfterIsPassedOn() throws IOException {
        HttpUrl busy = server(429, "{}", "Retry-After", "3600");
        assertThatThrownBy(() -> transport(busy, new OkHttpClient()).get(busy))
                .matches(e -> ((ServiceException) e).retryAfter().toHours() == 1);
        assertThat(seen).hasSize(1);
        servers.get(0).stop(0);
        assertThatThrownBy(() -> transport(busy, new OkHttpClient()).submit(busy, Transport.object()))
                .matches(e -> !((ServiceException) e).mayHaveTakenEffect());
    }

    @Test
    void theBreakerSparesAFailingService() throws IOException {
        HttpUrl home = server(500, "{}");
        Transport transport = new Transport(
                new Settings(
                        "test",
                        Map.of("retryMillis", "60000", "attempts", "1", "callsPerSecond", "100000"),
                        Map.of(),
                        new OkHttpClient()),
                home,
                Credentials.NONE,
                1);
        IntStream.range(0, 30)
                .forEach(i -> assertThatThrownBy(() -> transport.get(home)).isInstanceOf(ServiceException.class));
        assertThat(seen).hasSize(20);
    }

    @Test
    void onlyHttpsOrLoopbackMayBeAnEndpoint() {
        Settings settings = settings(new OkHttpClient());
        for (String url : List.of(
                "http://example.invalid",
                "http://127.0.0.1.example.invalid",
                "https://user:pw@example.invalid",
                "ftp://localhost")) {
            assertThatThrownBy(() -> settings.url(url))
                    .hasMessageContaining("https://")
                    .hasMessageNotContaining("pw");
        }
    }
}
