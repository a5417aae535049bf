/**
 * Measures a device's errors and coherence. Start at {@link dev.quoin.characterization.Characterization}. It may use the
 * core, and the circuits and fits of mitigation.
 */
@NullMarked
package dev.quoin.characterization;

import org.jspecify.annotations.NullMarked;
