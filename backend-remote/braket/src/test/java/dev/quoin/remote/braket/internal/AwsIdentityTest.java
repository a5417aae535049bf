package dev.quoin.remote.braket.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.QuoinException;
import dev.quoin.reference.Jvm;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.MockHardware;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** AWS's library reads the process's own variables, so this needs a JVM whose variables all point at the mock. */
class AwsIdentityTest {
    @RegisterExtension
    final MockHardware mock = MockHardware.of("braket");

    @Test
    void rolesWebIdentityAndSingleSignOnWorkInTheProfilesRegion(@TempDir Path home)
            throws IOException, NoSuchAlgorithmException {
        Path cache = Files.createDirectories(home.resolve(".aws/sso/cache"));
        Files.writeString(home.resolve("token"), "dummy-web-token");
        Files.writeString(home.resolve(".aws/config"), """
            # Without a region here, AWS's client for web identity ignores the endpoint that it is given.
            [default]
            region = us-east-1
            [profile source]
            aws_access_key_id = DUMMYSOURCE
            aws_secret_access_key = dummy-source-secret
            [profile role]
            role_arn = arn:aws:iam::123456789012:role/quantum
            source_profile = source
            region = eu-west-2
            [profile web]
            role_arn = arn:aws:iam::123456789012:role/quantum
            web_identity_token_file = TOKEN
            region = us-west-2
            [profile sso]
            sso_session = company
            sso_account_id = 123456789012
            sso_role_name = quantum
            region = us-west-1
            [profile orphan]
            role_arn = arn:aws:iam::123456789012:role/quantum
            source_profile = gone
            region = us-west-1
            [sso-session company]
            sso_start_url = http://127.0.0.1/start
            sso_region = us-east-1
            """.replace(
                        "TOKEN", home.resolve("token").toString()));
        String session = HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-1").digest("company".getBytes(StandardCharsets.UTF_8)));
        Files.writeString(
                cache.resolve(session + ".json"),
                "{\"accessToken\":\"dummy-sso-token\",\"expiresAt\":\"2999-01-01T00:00:00Z\",\"region\":\"us-east-1\",\"startUrl\":\"http://127.0.0.1/start\"}");
        // No name but this one can be resolved, whatever endpoint a client prefers.
        Path hosts = Files.writeString(home.resolve("hosts"), "127.0.0.1 localhost\n");
        String origin = mock.server().url().toString();
        Jvm run = Jvm.run(
                User.class,
                Map.of("HOME", home.toString(), "AWS_ENDPOINT_URL", origin, "AWS_EC2_METADATA_DISABLED", "true"),
                List.of("-Duser.home=" + home, "-Djdk.net.hosts.file=" + hosts),
                origin,
                "role",
                "web",
                "sso",
                "orphan",
                "absent");
        assertThat(run.output())
                .contains("role: 10", "web: 10", "sso: 10")
                .containsPattern("orphan: .*AWS says: .*gone")
                .containsPattern("absent: .*AWS says: .*absent")
                .doesNotContain("dummy-", "test-secret", "ProfileFile");
        assertThat(mock.server().billedJobs())
                .extracting(job -> job.id().split(":", -1)[3])
                .containsExactly("eu-west-2", "us-west-2", "us-west-1");
        assertThat(mock.server().requests().toString()).doesNotContain("dummy-", "test-secret");
    }

    /** Runs a circuit under each profile that it is given. */
    static final class User {
        private User() {}

        public static void main(String[] args) {
            for (String profile : List.of(args).subList(1, args.length)) {
                try (RemoteBackend backend = RemoteBackend.builder("braket:sv1")
                        .endpoint(URI.create(args[0]))
                        .setting("profile", profile)
                        .setting("journal", "none")
                        .setting("pollMillis", "5")
                        .open()) {
                    System.out.println(profile + ": "
                            + backend.run(Circuit.builder(1).x(0).build(), 10)
                                    .counts()
                                    .get("1"));
                } catch (QuoinException e) {
                    System.out.println(profile + ": " + e.getMessage());
                }
            }
        }
    }
}
