package dev.quoin.backend;

/**
 * Text that is kept with a job in the journal, and is never sent to a provider. With it, work that takes many jobs can be
 * put together again after a restart; see {@link Backend#recorded}.
 *
 * @param group names the piece of work
 * @param text says what the job is for, and differs from that of the group's other jobs
 */
public record Note(String group, String text) {}
