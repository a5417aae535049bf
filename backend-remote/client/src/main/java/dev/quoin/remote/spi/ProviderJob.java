package dev.quoin.remote.spi;

import dev.quoin.backend.Job;

/**
 * A job in a provider's own list.
 *
 * @param id the provider's id
 * @param status where it stands
 * @param label its tags or metadata, which for a job from Quoin hold its token
 */
public record ProviderJob(String id, Job.Status status, String label) {}
