package dev.quoin.remote.braket.internal;

import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.time.Clock;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;

/** The signed transports to AWS's services, one for each service and region. */
final class AwsHosts {
    final Optional<HttpUrl> endpoint;

    private final Settings settings;
    private final AwsIdentity identity;
    private final Map<String, Transport> transports = new ConcurrentHashMap<>();

    AwsHosts(Settings settings, AwsIdentity identity) {
        this.settings = settings;
        this.identity = identity;
        endpoint = settings.get("endpoint", "BRAKET_ENDPOINT", "AWS_ENDPOINT_URL_BRAKET", "AWS_ENDPOINT_URL")
                .map(settings::url);
    }

    Transport braket(String region) {
        return transport(endpoint, "braket." + region, "braket", region);
    }

    Transport sts(String region) {
        return transport(custom("sts"), "sts." + region, "sts", region);
    }

    /** A bucket's own host, unless the bucket must be named in the path. */
    Transport s3(String region, String bucket) {
        return transport(custom("s3"), (isInPath(bucket) ? "" : bucket + ".") + "s3." + region, "s3", region);
    }

    /** A dot in a bucket's name would break the certificate of its own host. */
    boolean isInPath(String bucket) {
        return custom("s3").isPresent() || bucket.contains(".");
    }

    /** Beside a Braket on loopback, no other service is looked for elsewhere. */
    private Optional<HttpUrl> custom(String service) {
        return settings.get(
                        service + "Endpoint",
                        "AWS_ENDPOINT_URL_" + service.toUpperCase(Locale.ROOT),
                        "AWS_ENDPOINT_URL")
                .map(settings::url)
                .or(() -> endpoint.filter(Settings::isLoopback));
    }

    private Transport transport(Optional<HttpUrl> custom, String host, String service, String region) {
        HttpUrl base = custom.orElseGet(() -> settings.url("https://" + host + ".amazonaws.com"));
        return transports.computeIfAbsent(
                base + service + region,
                key -> new Transport(settings, base, new AwsSigner(identity, service, region, Clock.systemUTC()), 600));
    }
}
