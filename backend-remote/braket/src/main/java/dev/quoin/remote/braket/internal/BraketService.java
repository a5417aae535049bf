package dev.quoin.remote.braket.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.circuit.QuoinException;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Cost;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.DeviceStatus.Availability;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Braket's routes, and S3 for results. A device is named by its ARN, or by the last part of that. */
public final class BraketService implements Service {
    private static final List<String> REGIONS =
            List.of("us-east-1", "us-west-1", "us-west-2", "eu-west-2", "eu-north-1");

    private final Settings settings;
    private final AwsIdentity identity;
    private final AwsHosts hosts;
    private final ResultBucket bucket;
    private final String homeRegion;
    private final boolean programSets;

    /** Reads the settings, and makes no call. */
    public BraketService(Settings settings) {
        this.settings = settings;
        identity = new AwsIdentity(settings);
        hosts = new AwsHosts(settings, identity);
        bucket = new ResultBucket(settings, identity, hosts);
        programSets = settings.get("programSets").isEmpty() || settings.flag("programSets");
        homeRegion = identity.region().orElse(REGIONS.get(0));
    }

    @Override
    public void close() {
        identity.close();
    }

    @Override
    public String endpoint() {
        return hosts.endpoint.map(HttpUrl::toString).orElse("aws");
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
                search(hosts.braket(regions.get(i)), "devices", "devices", JsonNodeFactory.instance.arrayNode())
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
    public List<DeviceStatus> statuses() {
        return devices().stream().flatMap(arn -> deviceStatus(arn).stream()).toList();
    }

    /** Nothing for a device that runs no gate circuits. */
    private Optional<DeviceStatus> deviceStatus(String arn) {
        JsonNode device = describe(arn);
        JsonNode capabilities = Transport.parse(Transport.text(device, "deviceCapabilities"));
        JsonNode queue = JsonNodes.values(device.path("deviceQueueInfo"))
                .filter(each -> each.path("queue").asText().equals("QUANTUM_TASKS_QUEUE")
                        && each.path("queuePriority").asText("Normal").equals("Normal"))
                .findFirst()
                .orElse(MissingNode.getInstance());
        boolean simulator = device.path("deviceType").asText().equals("SIMULATOR");
        DeviceStatus status = DeviceStatus.of(
                        arn,
                        device.path("deviceStatus").asText().equals("ONLINE")
                                ? Availability.ONLINE
                                : Availability.OFFLINE)
                .withSimulator(simulator)
                .withQubits(capabilities.at("/paradigm/qubitCount"))
                .withQueuedJobs(queue.path("queueSize"));
        return capabilities.path("action").has(BraketDevices.PROGRAM)
                ? Optional.of(simulator ? status : status.withCalibrated(capabilities.at("/service/updatedAt")))
                : Optional.empty();
    }

    private JsonNode describe(String arn) {
        Transport http = hosts.braket(region(arn));
        return http.get(http.url("device", arn));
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
        return BraketDevices.read(
                arn, Transport.parse(Transport.text(describe(arn), "deviceCapabilities")), programSets);
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        String[] place = bucket.place(region(device.name())).split("/", 2);
        List<ObjectNode> programs = runs.stream()
                .map(run -> action(BraketDevices.PROGRAM)
                        .put("source", BraketQasm.write(device, run))
                        .<ObjectNode>set("inputs", Transport.object()))
                .toList();
        ObjectNode set = action(BraketDevices.PROGRAM_SET);
        set.putArray("programs").addAll(programs);
        ObjectNode task = Transport.object()
                .put("clientToken", token)
                .put("deviceArn", device.name())
                .put("shots", runs.stream().mapToLong(Run::shots).sum())
                .put("outputS3Bucket", place[0])
                .put("outputS3KeyPrefix", (place.length > 1 && !place[1].isEmpty() ? place[1] : "tasks") + "/" + token)
                .put("action", (runs.size() == 1 ? programs.get(0) : set).toString());
        reservation(device.name())
                .ifPresent(arn -> task.putArray("associations")
                        .addObject()
                        .put("arn", arn)
                        .put("type", "RESERVATION_TIME_WINDOW_ARN"));
        return task;
    }

    private static ObjectNode action(String schema) {
        ObjectNode action = Transport.object();
        action.putObject("braketSchemaHeader").put("name", schema).put("version", "1");
        return action;
    }

    /** AWS's variables name a reservation for one device, and say nothing of the others. */
    private Optional<String> reservation(String device) {
        return settings.get("reservationDevice", "AMZN_BRAKET_RESERVATION_DEVICE_ARN")
                        .equals(Optional.of(device))
                ? settings.get("reservation", "AMZN_BRAKET_RESERVATION_TIME_WINDOW_ARN")
                : settings.get("reservation");
    }

    /** Within one of Braket's hybrid jobs, a token gives its tasks priority. */
    @Override
    public JsonNode prepare(String device, JsonNode payload) {
        bucket.createIfDefault(region(device), payload.path("outputS3Bucket").asText());
        return settings.secret("jobToken", "AMZN_BRAKET_JOB_TOKEN")
                .<JsonNode>map(token -> payload.<ObjectNode>deepCopy().put("jobToken", token))
                .orElse(payload);
    }

    @Override
    public String submit(String device, JsonNode payload) {
        Transport http = hosts.braket(region(device));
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
        return search(hosts.braket(region(device)), "quantum-tasks", "quantumTasks", filters)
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
        Transport http = hosts.braket(region(id));
        JsonNode task = http.get(http.url("quantum-task", id));
        Job.Status status = status(task);
        // A set that ends badly may still hold programs that ran and were billed.
        boolean partial = circuits > 1
                && task.path("numSuccessfulShots").asLong() > 0
                && (status == Job.Status.FAILED || status == Job.Status.CANCELLED);
        if (status != Job.Status.DONE && !partial) {
            return status == Job.Status.FAILED
                    ? Progress.failed(task.path("failureReason").asText(""))
                    : Progress.of(status);
        }
        return BraketResults.read(path -> bucket.read(
                region(id),
                Transport.text(task, "outputS3Bucket"),
                Transport.text(task, "outputS3Directory") + "/" + path));
    }

    @Override
    public OptionalLong queuePosition(String id) {
        Transport http = hosts.braket(region(id));
        return DeviceStatus.count(http.get(http.url("quantum-task", id)
                        .newBuilder()
                        .addQueryParameter("additionalAttributeNames", "QueueInfo")
                        .build())
                .at("/queueInfo/position"));
    }

    @Override
    public void cancel(String id) {
        Transport http = hosts.braket(region(id));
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
