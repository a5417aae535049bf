package dev.quoin.remote.mock;

import dev.quoin.backend.Backend;
import dev.quoin.backend.BackendProvider;
import dev.quoin.backend.Job;
import dev.quoin.backend.Request;
import dev.quoin.backend.Result;
import dev.quoin.compile.Target;
import dev.quoin.noise.NoiseModel;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;

/** Provides the backends {@code mock:PROVIDER} and {@code mock:PROVIDER:DEVICE}: a real adapter with a mock of its own. */
public final class MockProvider implements BackendProvider {
    /** For {@link java.util.ServiceLoader}. */
    public MockProvider() {}

    @Override
    public String name() {
        return "mock";
    }

    @Override
    public String description() {
        return "each provider's API on this machine, with no account and no cost";
    }

    @Override
    public List<String> backendIds() {
        return MockServer.providers().stream()
                .flatMap(provider -> MockServer.api(provider, new Lab()).devices.keySet().stream()
                        .map(device -> "mock:" + provider + ":" + device))
                .toList();
    }

    @Override
    public Backend open(String id) {
        String[] parts = id.split(":", 3);
        MockServer server = MockServer.start(parts.length > 1 ? parts[1] : "");
        try {
            return new Owned(
                    id,
                    server.seed(new SplittableRandom().nextLong()),
                    parts.length > 2 ? server.backend(parts[2]) : server.backend());
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private record Owned(String id, MockServer server, Backend adapter) implements Backend {
        @Override
        public Target target() {
            return adapter.target();
        }

        @Override
        public Job submit(Request request) {
            return submitAll(List.of(request)).get(0);
        }

        @Override
        public synchronized List<Job> submitAll(List<Request> requests) {
            requests.stream().findFirst().ifPresent(first -> first.seed().ifPresent(server::seed));
            if (requests.stream().map(Request::noise).distinct().count() > 1) {
                return requests.stream().map(this::submit).toList();
            }
            requests.stream().findFirst().ifPresent(server::noiseOf);
            return adapter
                    .submitAll(requests.stream()
                            .map(request -> request.noise(NoiseModel.NONE))
                            .toList())
                    .stream()
                    .<Job>map(job -> new Renamed(job, id))
                    .toList();
        }

        @Override
        public void close() {
            adapter.close();
            server.close();
        }
    }

    /** A mock's result must not pass for a real device's. */
    private record Renamed(Job job, String backend) implements Job {
        @Override
        public String id() {
            return job.id();
        }

        @Override
        public Status status() {
            return job.status();
        }

        @Override
        public void cancel() {
            job.cancel();
        }

        @Override
        public CompletableFuture<Result> future() {
            return job.future().thenApply(result -> result.withBackend(backend));
        }
    }
}
