package dev.quoin.remote.braket.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where in S3 results go: a bucket that the user names, or the account's default one, which is created as AWS's own SDK does. */
final class ResultBucket {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]");
    private static final Pattern ACCOUNT = Pattern.compile("<Account>\\s*(\\d{12})\\s*</Account>");

    private final Settings settings;
    private final AwsIdentity identity;
    private final AwsHosts hosts;
    private final Optional<String> named;
    private final Set<String> created = ConcurrentHashMap.newKeySet();
    private @Nullable String account;

    ResultBucket(Settings settings, AwsIdentity identity, AwsHosts hosts) {
        this.settings = settings;
        this.identity = identity;
        this.hosts = hosts;
        named = settings.get("bucket", "AMZN_BRAKET_TASK_RESULTS_S3_URI", "AMZN_BRAKET_OUT_S3_BUCKET")
                .map(place -> place.replaceFirst("^s3://", "").replaceFirst("/+$", ""));
    }

    /** A bucket, perhaps with a prefix after a slash. */
    String place(String region) {
        return named.orElseGet(() -> "amazon-braket-" + region + "-" + account(region));
    }

    private synchronized String account(String region) {
        if (account == null) {
            account = identity.resolve().accountId().orElseGet(() -> callersAccount(hosts.sts(region)));
        }
        return account;
    }

    private static String callersAccount(Transport sts) {
        Matcher found = ACCOUNT.matcher(sts.sendText(
                "POST",
                sts.url(),
                "application/x-www-form-urlencoded",
                "Action=GetCallerIdentity&Version=2011-06-15",
                Map.of("Accept", "text/xml")));
        if (!found.find()) {
            throw ServiceException.malformed("STS names no account");
        }
        return found.group(1);
    }

    /** Creates a bucket if it is the default one, and may not exist. */
    void createIfDefault(String region, String bucket) {
        if (named.isPresent() || created.contains(bucket) || !bucket.equals(place(region))) {
            return;
        }
        String configuration = region.equals("us-east-1")
                ? ""
                : "<CreateBucketConfiguration xmlns=\"http://s3.amazonaws.com/doc/2006-03-01/\"><LocationConstraint>"
                        + region + "</LocationConstraint></CreateBucketConfiguration>";
        Transport s3 = hosts.s3(region, bucket);
        try {
            s3.sendText(
                    "PUT",
                    hosts.isInPath(bucket) ? s3.url(bucket) : s3.url(),
                    "application/xml",
                    configuration,
                    Map.of());
        } catch (ServiceException e) {
            String reason = String.valueOf(e.getMessage());
            // Many roles may use the bucket but not create it. If it is missing, Braket says so. One that another
            // account owns is refused.
            if (e.status() != 403
                    && !reason.contains("BucketAlreadyOwnedByYou")
                    && !reason.contains("OperationAborted")) {
                throw e;
            } else if (e.status() == 403) {
                settings.listener()
                        .onWarning("the bucket " + bucket + " could not be created, and is taken to exist: " + reason);
            }
        }
        created.add(bucket);
    }

    JsonNode read(String region, String bucket, String key) {
        if (!NAME.matcher(bucket).matches()) {
            throw ServiceException.malformed("its bucket's name is not one that S3 allows");
        }
        Transport s3 = hosts.s3(region, bucket);
        return s3.get(s3.url(((hosts.isInPath(bucket) ? bucket + "/" : "") + key).split("/", -1)));
    }
}
