/**
 * Estimation from shots and error mitigation, on any backend. Start at {@link dev.quoin.mitigation.Estimator}. It may use
 * the core alone.
 */
@NullMarked
package dev.quoin.mitigation;

import org.jspecify.annotations.NullMarked;
