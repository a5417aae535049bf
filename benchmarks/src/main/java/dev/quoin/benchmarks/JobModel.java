package dev.quoin.benchmarks;

import dev.quoin.backend.Counts;
import dev.quoin.backend.Job;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobNotFollowedException;
import dev.quoin.backend.JobTimeoutException;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.backend.Request;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.remote.Journal;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.mock.Fault;
import dev.quoin.remote.mock.MockServer;
import dev.quoin.remote.spi.ServiceException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Response;

/**
 * A seeded sequence of submissions, cancels, faults, crashes and resumptions, by two clients that share a journal and
 * an account at a mock. The account's bill is the witness: at the end it is held against what the clients did.
 */
final class JobModel implements AutoCloseable {
    private static final List<Fault> FAULTS = Stream.of(Fault.values())
            .filter(fault -> !fault.name().endsWith("STALLED"))
            .toList();
    private static final Duration QUEUE_TIME = Duration.ofMinutes(1);
    private static final int ATTEMPTS = 3;
    private static final int QUBITS = 6;

    /** A job as its user knows it. Its circuit encodes {@code number}, so a result that belongs to another job shows. */
    private record Submitted(String id, int number, int shots) {
        String batch() {
            return id.split("\\.", 2)[0];
        }
    }

    /** Ends a client's work at a call, with none of its handlers for failed calls run. */
    private static final class Crash extends Error {
        private static final long serialVersionUID = 1L;
    }

    final List<String> violations = new ArrayList<>();
    final Map<String, Integer> tally = new TreeMap<>();

    private final String provider;
    private final MockServer server;
    private final Path folder;
    private final Random random;
    private final boolean careful;
    private final Client[] clients = new Client[2];
    private final List<Submitted> jobs = new ArrayList<>();
    private final Set<String> cancelledBatches = new HashSet<>();

    /** The labels that were cancelled before the provider had them. */
    private final Set<String> forbidden = new HashSet<>();

    private final MovableClock clock = new MovableClock();

    /** A user who is not {@code careful} resends a lost job without looking for it in the provider's console. */
    JobModel(String provider, Path folder, long seed, boolean careful) {
        this.provider = provider;
        this.folder = folder;
        this.careful = careful;
        random = new Random(seed);
        server = MockServer.start(provider).queueTime(QUEUE_TIME);
        Arrays.setAll(clients, index -> new Client());
    }

    /** Takes random steps until so many jobs have been submitted, then sees each to its end and checks the bill. */
    void run(int count) {
        while (jobs.size() < count) {
            int which = random.nextInt(clients.length);
            if (clients[which].crashed) {
                clients[which].backend.close();
                clients[which] = new Client();
                count("crashes");
            }
            step(clients[which]);
        }
        close(clients);
        server.clearFaults().queueTime(Duration.ZERO);
        advance(QUEUE_TIME);
        Arrays.setAll(clients, index -> new Client());
        jobs.forEach(job -> finish(clients[0].backend, job));
        checkBill();
    }

    private void step(Client client) {
        // Each step draws the same numbers whatever happens in it, so a seed always gives the same steps.
        int kind = random.nextInt(100);
        Random detail = new Random(random.nextLong());
        try {
            if (kind < 35 || jobs.isEmpty()) {
                submit(client, detail);
            } else if (kind < 47) {
                cancel(client, recent(detail));
            } else if (kind < 62) {
                var unused = client.backend.job(recent(detail).id).future();
            } else if (kind < 85) {
                fault(detail);
            } else if (kind < 92) {
                client.crashesAfterCall = detail.nextBoolean();
                client.callsLeft.set(1 + detail.nextInt(4));
            } else {
                advance(detail.nextInt(4) == 0 ? Duration.ofMinutes(11) : QUEUE_TIME);
            }
        } catch (Crash | ServiceException e) {
            count("steps cut short");
        }
    }

    private Submitted recent(Random detail) {
        return jobs.get(jobs.size() - 1 - detail.nextInt(Math.min(6, jobs.size())));
    }

    private void submit(Client client, Random detail) {
        // AQT takes 50 circuits at once, so only a large batch has several parts there.
        int size = provider.equals("aqt") && detail.nextInt(100) == 0 ? 52 : 1 + detail.nextInt(3);
        List<Integer> numbers = detail.ints(size, 0, 1 << QUBITS).boxed().toList();
        List<Job> sent = client.backend.submitAll(IntStream.range(0, size)
                .mapToObj(i -> Request.of(encoding(numbers.get(i))).shots(3 + i))
                .toList());
        IntStream.range(0, size).forEach(i -> jobs.add(new Submitted(sent.get(i).id(), numbers.get(i), 3 + i)));
    }

    private static Circuit encoding(int number) {
        CircuitBuilder builder = Circuit.builder(QUBITS);
        BitSet.valueOf(new long[] {number}).stream().forEach(builder::x);
        return builder.build();
    }

    private void cancel(Client client, Submitted job) {
        cancelledBatches.add(job.batch());
        try {
            client.backend.cancel(job.id);
        } catch (ServiceException e) {
            // The provider could not be told, but the wish stands.
            count("steps cut short");
        }
        Set<String> billed =
                server.billedJobs().stream().map(MockServer.Billed::label).collect(Collectors.toSet());
        Journal.in(folder).parts(job.id).stream()
                .map(Journal.PartSummary::label)
                .filter(label -> !billed.contains(label))
                .forEach(forbidden::add);
        count("cancels");
    }

    private void fault(Random detail) {
        Fault fault = FAULTS.get(detail.nextInt(FAULTS.size()));
        // Some faults outlast a call's attempts.
        Fault[] run = Collections.nCopies(detail.nextInt(4) == 0 ? ATTEMPTS + 1 : 1, fault)
                .toArray(Fault[]::new);
        if (detail.nextBoolean()) {
            server.onNextSubmission(run);
        } else {
            server.onNextCall(run);
        }
        count("faults");
    }

    private void advance(Duration time) {
        server.advance(time);
        clock.now = clock.now.plus(time);
    }

    /** Does what the errors tell a user to do, until the job has ended. */
    private void finish(RemoteBackend backend, Submitted job) {
        for (int round = 0; round < 8; round++) {
            try {
                Counts counts =
                        backend.job(job.id).await(Duration.ofSeconds(30)).counts();
                require(
                        counts.get(Integer.toBinaryString((1 << QUBITS) + job.number)
                                        .substring(1))
                                == job.shots,
                        "wrong result",
                        job.id);
                count("done");
                return;
            } catch (CancellationException e) {
                require(cancelledBatches.contains(job.batch()), "cancelled unasked", job.id);
                count("cancelled");
                return;
            } catch (OutcomeUnknownException e) {
                settle(backend, job);
            } catch (JobFailedException e) {
                if (!String.valueOf(e.getMessage()).contains("not accepted")
                        || cancelledBatches.contains(job.batch())) {
                    count("failed");
                    return;
                }
                backend.resend(job.id);
            } catch (JobTimeoutException | JobNotFollowedException e) {
                break;
            }
        }
        require(false, "never ended", job.id);
    }

    private void settle(RemoteBackend backend, Submitted job) {
        for (Submitted member :
                jobs.stream().filter(each -> each.batch().equals(job.batch())).toList()) {
            for (Journal.PartSummary part : backend.journal().parts(member.id)) {
                if (part.status() == Job.Status.UNKNOWN) {
                    Optional<MockServer.Billed> found = server.billedJobs().stream()
                            .filter(billed -> careful && billed.label().equals(part.label()))
                            .findAny();
                    found.ifPresentOrElse(
                            billed -> backend.attach(member.id, billed.id()), () -> backend.resend(member.id));
                    count(found.isPresent() ? "attached" : "resent");
                    return;
                }
            }
        }
    }

    private void checkBill() {
        List<Journal.Summary> recorded = Journal.in(folder).list(damage -> require(false, "damaged", damage));
        require(
                recorded.stream()
                        .map(Journal.Summary::id)
                        .collect(Collectors.toSet())
                        .equals(jobs.stream().map(Submitted::id).collect(Collectors.toSet())),
                "lost",
                "a user's id");
        Set<String> known =
                recorded.stream().flatMap(job -> job.providerIds().stream()).collect(Collectors.toSet());
        Set<String> labels = new HashSet<>();
        for (MockServer.Billed billed : server.billedJobs()) {
            require(known.contains(billed.id()), "lost", billed.label());
            require(labels.add(billed.label()), "billed twice", billed.label());
            require(!forbidden.contains(billed.label()), "billed after its cancel", billed.label());
        }
        tally.merge("jobs", jobs.size(), Integer::sum);
    }

    private void require(boolean holds, String violation, String where) {
        if (!holds) {
            violations.add(violation + ": " + where);
        }
    }

    private void count(String what) {
        tally.merge(what, 1, Integer::sum);
    }

    private static void close(Client[] all) {
        Arrays.stream(all).forEach(client -> client.backend.close());
    }

    @Override
    public void close() {
        close(clients);
        server.close();
    }

    /** Stands for a process. Once it has crashed, none of its calls leaves. */
    private final class Client implements Interceptor {
        final AtomicInteger callsLeft = new AtomicInteger(Integer.MAX_VALUE);
        final RemoteBackend backend;
        volatile boolean crashesAfterCall;
        volatile boolean crashed;

        Client() {
            backend = RemoteBackend.builder(provider + ":" + server.devices().get(0))
                    .settings(server.settings())
                    .setting("attempts", Integer.toString(ATTEMPTS))
                    .setting("retryMillis", "1")
                    .journal(folder)
                    .clock(clock)
                    .httpClient(new OkHttpClient.Builder().addInterceptor(this).build())
                    .open();
        }

        @Override
        public Response intercept(Chain chain) throws IOException {
            if (crashed) {
                throw new Crash();
            } else if (callsLeft.decrementAndGet() > 0) {
                return chain.proceed(chain.request());
            }
            crashed = true;
            if (crashesAfterCall) {
                try {
                    chain.proceed(chain.request()).close();
                } catch (IOException e) {
                    throw new Crash();
                }
            }
            throw new Crash();
        }
    }

    private static final class MovableClock extends Clock {
        volatile Instant now = Instant.now();

        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            throw new UnsupportedOperationException();
        }
    }
}
