package dev.quoin.remote.braket.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Cost;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Readout;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Braket's routes, and S3 for results. A device is named by its ARN, or by the last part of that. */
public final class BraketService implements Service {
    private static final List<String> REGIONS =
            List.of("us-east-1", "us-west-1", "us-west-2", "eu-west-2", "eu-north-1");
    private static final Pattern BUCKET = Pattern.compile("[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]");

    private final Settings settings;
    private final AwsIdentity identity;
    private final Optional<HttpUrl> endpoint;
    private final String homeRegion;
    private final Map<String, Transport> transports = new ConcurrentHashMap<>();

    /** Reads the settings, and makes no call. */
    public BraketService(Settings settings) {
        this.settings = settings;
        identity = new AwsIdentity(settings);
        endpoint = settings.get("endpoint", "BRAKET_ENDPOINT", "AWS_ENDPOINT_URL_BRAKET", "AWS_ENDPOINT_URL")
                .map(settings::url);
        homeRegion = identity.region().orElse(REGIONS.get(0));
    }

    @Override
    public void close() {
        identity.close();
    }

    @Override
    public String endpoint() {
        return endpoint.map(HttpUrl::toString).orElse("aws");
    }

    /** A simulator's ARN names no region. The name goes into a host, so it is checked. */
    private String region(String arn) {
        String[] fields = arn.split(":", 5);
        String region = fields.length < 5 || fields[3].isEmpty() ? homeRegion : fields[3];
        if (!region.matches("[a-z]{2}(-[a-z]+)+-\\d+")) {
            throw new QuoinException("'" + region + "' is no AWS region; check the ARN, or AWS_REGION");
        }
        return region;
    }

    private Transport transport(HttpUrl base, String service, String region) {
        return transports.computeIfAbsent(
                base + service + region,
                key -> new Transport(settings, base, new AwsSigner(identity, service, region, Clock.systemUTC()), 600));
    }

    private Transport in(String region) {
        return transport(
                endpoint.orElseGet(() -> settings.url("https://braket." + region + ".amazonaws.com")),
                "braket",
                region);
    }

    private Stream<JsonNode> search(Transport http, String path, String field, ArrayNode filters) {
        return Transport.pages(
                cursor -> {
                    ObjectNode body = Transport.object().put("maxResults", 100).set("filters", filters);
                    return http.send("POST", http.url(path), cursor.isEmpty() ? body : body.put("nextToken", cursor));
                },
                field,
                page -> page.path("nextToken").asText(""));
    }

    @Override
    public List<String> devices() {
        return arns(arn -> false);
    }

    /** Region by region, until one has a device that is {@code sought}. A company's policy often denies some regions. */
    private List<String> arns(Predicate<String> sought) {
        List<String> regions = Stream.concat(Stream.of(region("")), REGIONS.stream())
                .distinct()
                .toList();
        Set<String> arns = new LinkedHashSet<>();
        Map<String, ServiceException> denied = new LinkedHashMap<>();
        for (int i = 0; i < regions.size() && arns.stream().noneMatch(sought); i++) {
            try {
                search(in(regions.get(i)), "devices", "devices", JsonNodeFactory.instance.arrayNode())
                        .filter(device -> !device.path("deviceStatus").asText().equals("RETIRED"))
                        .forEach(device -> arns.add(Transport.text(device, "deviceArn")));
            } catch (ServiceException e) {
                if (e.isTransient()) {
                    throw e;
                }
                denied.put(regions.get(i), e);
            }
        }
        if (denied.size() == regions.size()) {
            throw denied.values().iterator().next();
        }
        denied.forEach((region, refusal) ->
                settings.listener().onWarning("the devices in " + region + " are left out: " + refusal.getMessage()));
        return List.copyOf(arns);
    }

    @Override
    public Device device(String name) {
        Predicate<String> named = each -> each.toLowerCase(Locale.ROOT).endsWith("/" + name.toLowerCase(Locale.ROOT));
        String arn = name.startsWith("arn:")
                ? name
                : arns(named).stream()
                        .filter(named)
                        .findFirst()
                        .orElseThrow(() -> new QuoinException(
                                "braket has no device '" + name + "'; 'quoin backends braket' lists them"));
        Transport http = in(region(arn));
        return BraketDevices.read(
                arn, Transport.parse(Transport.text(http.get(http.url("device", arn)), "deviceCapabilities")));
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        String[] place = output(region(device.name())).split("/", 2);
        ObjectNode action = Transport.object();
        action.putObject("braketSchemaHeader")
                .put("name", BraketDevices.PROGRAM)
                .put("version", "1");
        action.put("source", BraketQasm.write(device, runs.get(0))).putObject("inputs");
        return Transport.object()
                .put("clientToken", token)
                .put("deviceArn", device.name())
                .put("shots", runs.get(0).shots())
                .put("outputS3Bucket", place[0])
                .put("outputS3KeyPrefix", (place.length > 1 && !place[1].isEmpty() ? place[1] : "tasks") + "/" + token)
                .put("action", action.toString());
    }

    /** A bucket, perhaps with a prefix after a slash. */
    private String output(String region) {
        return settings.get("bucket", "AMZN_BRAKET_TASK_RESULTS_S3_URI", "AMZN_BRAKET_OUT_S3_BUCKET")
                .or(() -> identity.resolve().accountId().map(account -> "amazon-braket-" + region + "-" + account))
                .orElseThrow(() -> settings.missing(
                        "bucket",
                        "an S3 bucket for results, such as amazon-braket-" + region + "-ACCOUNT",
                        "AMZN_BRAKET_OUT_S3_BUCKET"))
                .replaceFirst("^s3://", "")
                .replaceFirst("/+$", "");
    }

    @Override
    public String submit(String device, JsonNode payload) {
        Transport http = in(region(device));
        return Transport.text(http.submit(http.url("quantum-task"), payload), "quantumTaskArn");
    }

    @Override
    public boolean deduplicates() {
        return true;
    }

    private Stream<ProviderJob> tasks(String device, Optional<Instant> since) {
        ArrayNode filters = JsonNodeFactory.instance.arrayNode();
        filters.addObject()
                .put("name", "deviceArn")
                .put("operator", "EQUAL")
                .putArray("values")
                .add(device);
        since.ifPresent(time -> filters.addObject()
                .put("name", "createdAt")
                .put("operator", "GTE")
                .putArray("values")
                .add(time.truncatedTo(ChronoUnit.SECONDS).toString()));
        return search(in(region(device)), "quantum-tasks", "quantumTasks", filters)
                .map(task -> new ProviderJob(
                        Transport.text(task, "quantumTaskArn"),
                        status(task),
                        task.path("outputS3Directory").asText("")));
    }

    @Override
    public Stream<ProviderJob> jobs(String device) {
        return tasks(device, Optional.empty());
    }

    /** Tokens cannot be searched for, but each is part of its task's folder. The margin allows for a clock that is off. */
    @Override
    public Optional<String> find(String device, String token, Instant sent) {
        return tasks(device, Optional.of(sent.minus(Duration.ofMinutes(20))))
                .filter(task -> task.label().contains(token))
                .map(ProviderJob::id)
                .findFirst();
    }

    private static Job.Status status(JsonNode task) {
        return switch (Transport.text(task, "status")) {
            case "COMPLETED" -> Job.Status.DONE;
            case "FAILED" -> Job.Status.FAILED;
            case "CANCELLED" -> Job.Status.CANCELLED;
            case "RUNNING", "CANCELLING" -> Job.Status.RUNNING;
            default -> Job.Status.QUEUED;
        };
    }

    @Override
    public Progress poll(String id, int circuits) {
        Transport http = in(region(id));
        JsonNode task = http.get(http.url("quantum-task", id));
        if (status(task) != Job.Status.DONE) {
            return status(task) == Job.Status.FAILED
                    ? Progress.failed(task.path("failureReason").asText(""))
                    : Progress.of(status(task));
        }
        return Progress.done(List.of(readout(fetch(
                region(id),
                Transport.text(task, "outputS3Bucket"),
                Transport.text(task, "outputS3Directory") + "/results.json"))));
    }

    private JsonNode fetch(String region, String bucket, String key) {
        if (!BUCKET.matcher(bucket).matches()) {
            throw ServiceException.malformed("its bucket's name is not one that S3 allows");
        }
        Optional<HttpUrl> custom = settings.get("s3Endpoint", "AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL")
                .map(settings::url)
                .or(() -> endpoint.filter(Settings::isLoopback));
        // A dot in a bucket's name would break the certificate of its own host.
        boolean inPath = custom.isPresent() || bucket.contains(".");
        Transport s3 = transport(
                custom.orElseGet(() ->
                        settings.url("https://" + (inPath ? "" : bucket + ".") + "s3." + region + ".amazonaws.com")),
                "s3",
                region);
        return s3.get(s3.url(((inPath ? bucket + "/" : "") + key).split("/", -1)));
    }

    /** Column j belongs to qubit {@code measuredQubits[j]}, whatever bit the program measured it into. */
    static Readout readout(JsonNode result) {
        int[] qubits = JsonNodes.values(result.path("measuredQubits"))
                .mapToInt(JsonNode::asInt)
                .toArray();
        return result.path("measurements").isEmpty()
                ? Readout.of(
                        Readout.Kind.PROBABILITIES,
                        result.path("measurementProbabilities"),
                        key -> Readout.outcome(JsonNodeFactory.instance.textNode(key), column -> qubits[column]))
                : Readout.ofShots(JsonNodes.values(result.get("measurements"))
                        .map(row -> Readout.outcome(row, column -> qubits[column]))
                        .toList());
    }

    @Override
    public void cancel(String id) {
        Transport http = in(region(id));
        try {
            http.send(
                    "PUT",
                    http.url("quantum-task", id, "cancel"),
                    Transport.object().put("clientToken", UUID.randomUUID().toString()));
        } catch (ServiceException e) {
            if (e.status() != 409) {
                throw e;
            }
        }
    }

    /** The price per shot that the device states. The fee per task is not among its capabilities. */
    @Override
    public Optional<Cost> estimate(Device device, Run run) {
        JsonNode cost = device.description().at("/service/deviceCost");
        return cost.path("unit").asText().equals("shot")
                ? Optional.of(new Cost(cost.path("price").asDouble() * run.shots(), "usd"))
                : Optional.empty();
    }
}
