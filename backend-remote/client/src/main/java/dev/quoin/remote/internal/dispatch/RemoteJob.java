package dev.quoin.remote.internal.dispatch;

import dev.quoin.backend.Job;
import dev.quoin.backend.Result;
import dev.quoin.internal.util.JobFuture;
import java.util.concurrent.CompletableFuture;

/** A user's handle on one request of an entry. */
record RemoteJob(JobFollower follower, int request) implements Job {
    @Override
    public String id() {
        return follower.entry.record().jobId(request);
    }

    @Override
    public Status status() {
        return follower.status(request);
    }

    @Override
    public void cancel() {
        follower.cancel(request);
    }

    @Override
    public CompletableFuture<Result> future() {
        return new JobFuture<>(follower.await(request), this::cancel);
    }

    @Override
    public String toString() {
        return "Job[" + id() + ", " + status() + "]";
    }
}
