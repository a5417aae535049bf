package dev.quoin.remote.azure.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.backend.Job;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.spi.Device;
import dev.quoin.remote.spi.DeviceStatus;
import dev.quoin.remote.spi.Progress;
import dev.quoin.remote.spi.ProviderJob;
import dev.quoin.remote.spi.Run;
import dev.quoin.remote.spi.Service;
import dev.quoin.remote.spi.ServiceException;
import dev.quoin.remote.spi.Settings;
import dev.quoin.remote.spi.Transport;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Azure Quantum's routes. Each job is one circuit in QIR, and has an id that the client chooses. */
public final class AzureService implements Service {
    /** The field of a recorded payload that holds the program, which goes to storage. */
    private static final String INPUT = "inputData";
    /** The field of a job's metadata that lists the bits of a shot. */
    private static final String BITS = "quoin_bits";

    private final Settings settings;
    private final AzureWorkspace workspace;
    private final BlobStorage storage;

    /** Reads the settings, and makes no call. */
    public AzureService(Settings settings) {
        this.settings = settings;
        workspace = new AzureWorkspace(settings);
        storage = new BlobStorage(settings, workspace);
    }

    @Override
    public String endpoint() {
        return workspace.id();
    }

    private Stream<JsonNode> list(HttpUrl first) {
        return Transport.pages(
                link -> workspace
                        .http()
                        .get(link.isEmpty() ? first : Objects.requireNonNullElse(first.resolve(link), first)),
                "value",
                page -> page.path("nextLink").asText(""));
    }

    private Stream<JsonNode> targets() {
        return list(workspace.url("providerStatus"))
                .flatMap(provider -> JsonNodes.values(provider.path("targets")))
                .filter(AzureDevices::runsCircuits);
    }

    @Override
    public List<String> devices() {
        return targets().map(target -> Transport.text(target, "id")).toList();
    }

    @Override
    public List<DeviceStatus> statuses() {
        return targets().map(AzureDevices::status).toList();
    }

    @Override
    public Device device(String name) {
        JsonNode target = targets()
                .filter(each -> each.path("id").asText().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> ServiceException.notFound(
                        "the Azure workspace has no target '" + name + "' that runs circuits"));
        if (name.matches("quantinuum\\.sim\\..*sc")) {
            settings.listener()
                    .onWarning(name + " only checks a job's syntax, and gives zeros; mock:azure simulates it");
        }
        return AzureDevices.read(target);
    }

    @Override
    public boolean reportsQubits() {
        return false;
    }

    /** The same token always gives the same id, so a job whose reply was lost can be asked for. */
    private static String id(String token) {
        return UUID.nameUUIDFromBytes(token.getBytes(StandardCharsets.UTF_8)).toString();
    }

    @Override
    public JsonNode encode(Device device, List<Run> runs, String token) {
        Run run = runs.get(0);
        QirProgram program = QirProgram.of(run, device.target());
        ObjectNode job = Transport.object()
                .put("id", id(token))
                .put("name", token)
                .put("providerId", AzureDevices.provider(device.name()))
                .put("target", device.name())
                .put("itemType", "Job")
                .put("inputDataFormat", "qir.v1")
                .put("outputDataFormat", "microsoft.quantum-results.v2")
                .put(INPUT, program.text());
        job.putObject("metadata").put(BITS, program.bits().toString());
        job.putObject("inputParams")
                .put("entryPoint", "main")
                .put("shots", run.shots())
                .put("count", run.shots())
                .putArray("arguments");
        return job;
    }

    @Override
    public JsonNode prepare(String device, JsonNode payload) {
        ObjectNode job = payload.deepCopy();
        HttpUrl container = storage.container("job-" + job.get("id").asText());
        HttpUrl input = storage.upload(container, INPUT, job.remove(INPUT).asText());
        return job.put("containerUri", container.toString()).put("inputDataUri", input.toString());
    }

    @Override
    public String submit(String device, JsonNode payload) {
        return Transport.text(
                workspace
                        .http()
                        .submit("PUT", workspace.url("jobs", payload.get("id").asText()), payload),
                "id");
    }

    @Override
    public Stream<ProviderJob> jobs(String device) {
        return list(workspace
                        .url("jobs")
                        .newBuilder()
                        .addQueryParameter("filter", "(Target eq '" + device.replace("'", "''") + "')")
                        .addQueryParameter("orderby", "CreationTime desc")
                        .build())
                .map(job -> new ProviderJob(
                        Transport.text(job, "id"), status(job), job.path("name").asText("")));
    }

    @Override
    public Optional<String> find(String device, String token, Instant sent) {
        return JsonNodes.field(workspace.http().getIfPresent(workspace.url("jobs", id(token))), "id")
                .map(JsonNode::asText);
    }

    private static Job.Status status(JsonNode job) {
        return switch (Transport.text(job, "status")) {
            case "Succeeded", "Completed" -> Job.Status.DONE;
            case "Failed" -> Job.Status.FAILED;
            case "Cancelled" -> Job.Status.CANCELLED;
            case "Executing", "Finishing", "CancellationRequested", "Cancelling" -> Job.Status.RUNNING;
            default -> Job.Status.QUEUED;
        };
    }

    @Override
    public Progress poll(String id, int circuits) {
        JsonNode job = workspace.http().get(workspace.url("jobs", id));
        if (status(job) == Job.Status.FAILED) {
            return Progress.failed(job.at("/errorData/code").asText("") + " "
                    + job.at("/errorData/message").asText(""));
        } else if (status(job) != Job.Status.DONE) {
            return Progress.of(status(job));
        }
        return QirProgram.results(
                storage.read(Transport.text(job, "outputDataUri")),
                JsonNodes.values(Transport.parse(Transport.text(job.path("metadata"), BITS)))
                        .map(JsonNode::asInt)
                        .toList(),
                warning -> settings.listener().onWarning("azure's job " + id + ": " + warning));
    }

    @Override
    public void cancel(String id) {
        try {
            workspace.http().send("POST", workspace.url("jobs", id + ":cancel"), null);
        } catch (ServiceException e) {
            // What a job that has ended answers is not documented; the poll that follows tells.
            if (e.status() != 400 && e.status() != 409) {
                throw e;
            }
        }
    }
}
