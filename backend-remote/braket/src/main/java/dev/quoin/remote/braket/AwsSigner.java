package dev.quoin.remote.braket;

import dev.quoin.remote.spi.Credentials;
import dev.quoin.remote.spi.Settings;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.http.auth.spi.signer.HttpSigner;

/** Signs each attempt anew with AWS's own signer, since temporary credentials expire. */
record AwsSigner(Identity identity, String service, String region, Clock clock) implements Credentials {
    /** The user's AWS credentials. */
    static final class Identity {
        private final Settings settings;
        private final AwsCredentialsProvider provider;

        Identity(Settings settings) {
            this.settings = settings;
            Optional<String> id = settings.get("accessKeyId");
            Optional<String> secret = settings.secret("secretAccessKey");
            if (id.isPresent() && secret.isPresent()) {
                provider = StaticCredentialsProvider.create(settings.secret("sessionToken")
                        .<AwsCredentials>map(token -> AwsSessionCredentials.create(id.get(), secret.get(), token))
                        .orElseGet(() -> AwsBasicCredentials.create(id.get(), secret.get())));
            } else if (id.isPresent() || secret.isPresent() || !settings.usesEnvironment()) {
                throw settings.missing(
                        "accessKeyId' with 'secretAccessKey",
                        "an access key and its secret",
                        "AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY");
            } else {
                provider = settings.get("profile")
                        .<AwsCredentialsProvider>map(ProfileCredentialsProvider::create)
                        .orElseGet(() -> DefaultCredentialsProvider.builder().build());
            }
        }

        AwsCredentials resolve() {
            try {
                AwsCredentials credentials = provider.resolveCredentials();
                settings.conceal(credentials.secretAccessKey());
                if (credentials instanceof AwsSessionCredentials session) {
                    settings.conceal(session.sessionToken());
                }
                return credentials;
            } catch (SdkException | IllegalStateException e) {
                throw settings.missing(
                        "profile",
                        "AWS credentials, and found none that it could use",
                        "AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY,");
            }
        }
    }

    @Override
    public Map<String, String> headers(String method, HttpUrl url, byte[] body) {
        boolean s3 = service.equals("s3");
        Map<String, String> headers = new HashMap<>();
        AwsV4HttpSigner.create()
                .sign(request -> request.identity(identity.resolve())
                        .request(SdkHttpRequest.builder()
                                .method(SdkHttpMethod.fromValue(method))
                                .uri(url.uri())
                                .build())
                        .payload(ContentStreamProvider.fromByteArray(body))
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, service)
                        .putProperty(AwsV4HttpSigner.REGION_NAME, region)
                        .putProperty(AwsV4HttpSigner.DOUBLE_URL_ENCODE, !s3)
                        .putProperty(AwsV4HttpSigner.NORMALIZE_PATH, !s3)
                        .putProperty(HttpSigner.SIGNING_CLOCK, clock))
                .request()
                .forEachHeader((name, values) -> headers.put(name, String.join(",", values)));
        return headers;
    }

    @Override
    public boolean renew(String refusal) {
        return refusal.contains("ExpiredToken");
    }
}
