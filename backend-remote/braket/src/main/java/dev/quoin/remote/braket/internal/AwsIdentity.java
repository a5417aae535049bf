package dev.quoin.remote.braket.internal;

import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkServiceException;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.utils.SdkAutoCloseable;

/** The user's AWS credentials and region. AWS's own library assumes roles and follows single sign-on. */
final class AwsIdentity implements AutoCloseable {
    private final Settings settings;
    private final AwsCredentialsProvider provider;

    AwsIdentity(Settings settings) {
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

    /** From the setting, then the variables, then the profile. */
    Optional<String> region() {
        Optional<String> given = settings.get("region", "AWS_REGION", "AWS_DEFAULT_REGION");
        try {
            return given.isPresent() || !settings.usesEnvironment()
                    ? given
                    : ProfileFile.defaultProfileFile()
                            .profile(settings.get("profile", "AWS_PROFILE").orElse("default"))
                            .flatMap(profile -> profile.property("region"));
        } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
            throw new QuoinException("AWS's config or credentials file cannot be read: " + reason(e)
                    + "; correct it, or set AWS_REGION");
        }
    }

    AwsCredentials resolve() {
        AwsCredentials credentials;
        try {
            credentials = provider.resolveCredentials();
        } catch (RuntimeException e) {
            if (isPassing(e)) {
                throw ServiceException.unavailable("AWS cannot give credentials for now: " + reason(e));
            }
            throw settings.missing(
                    "profile",
                    "AWS credentials, and found none that it could use (AWS says: " + reason(e) + ")",
                    "AWS_PROFILE (after 'aws sso login' if it uses single sign-on), or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY,");
        }
        settings.conceal(credentials.secretAccessKey());
        if (credentials instanceof AwsSessionCredentials session) {
            settings.conceal(session.sessionToken());
        }
        return credentials;
    }

    private static boolean isPassing(RuntimeException failure) {
        return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .anyMatch(cause -> cause instanceof SocketException
                        || cause instanceof SocketTimeoutException
                        || cause instanceof UnknownHostException
                        || (cause instanceof SdkServiceException refusal
                                && (refusal.statusCode() >= 500 || refusal.isThrottlingException())));
    }

    /** AWS's message without its dumps of the chain and of the profile file, which would crowd the reason out. */
    String reason(RuntimeException failure) {
        return settings.redact(Objects.requireNonNullElse(
                        failure.getMessage(), failure.getClass().getSimpleName())
                .replaceFirst("(?s)^Unable to load credentials from any of the providers.*? : \\[(.*)]$", "$1")
                .replaceAll("(SystemProperty|EnvironmentVariable)CredentialsProvider\\(\\): .*?\\)\\.,? ?", "")
                .replaceAll("\\w+CredentialsProvider\\(.*?\\): ", "")
                .replaceAll(":? ?ProfileFile\\(.*?]\\)(?![\\],]\\)|, Profile\\()", ""));
    }

    @Override
    public void close() {
        if (provider instanceof SdkAutoCloseable closeable) {
            closeable.close();
        }
    }
}
