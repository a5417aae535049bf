package dev.quoin.mitigation;

import dev.quoin.backend.Job;
import java.util.List;

/** A job of an {@link Estimator}, which is many jobs of the backend beneath it. Its id is what {@link Estimator#resume} takes. */
public interface EstimatorJob extends Job {
    /** Waits as {@link #await()} does, and gives each observable's extrapolation, if that was asked for. */
    List<Extrapolation> extrapolations();
}
