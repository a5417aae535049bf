package dev.quoin.remote.mock;

/** Something that a mock can do to a call. */
public enum Fault {
    /** Refuses it with 429. */
    THROTTLED,
    /** Refuses it with 503. */
    SERVER_ERROR,
    /** Refuses it as having an expired token, and forgets the tokens that it has issued. */
    EXPIRED_TOKEN,
    /** Drops the connection without acting on it. */
    DISCONNECTED,
    /** Never answers, and does not act on it. */
    STALLED,
    /** Acts on it, and drops the connection. */
    ACCEPTED_THEN_DISCONNECTED,
    /** Acts on it, and answers 503. */
    ACCEPTED_THEN_SERVER_ERROR,
    /** Acts on it, and never answers. */
    ACCEPTED_THEN_STALLED,
    /** Acts on it, and cuts the reply's body short. */
    MALFORMED_BODY,
    /** If it is a submission, accepts a job that later fails. */
    FAILED_JOB
}
