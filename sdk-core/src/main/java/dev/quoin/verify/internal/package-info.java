/**
 * The ways of comparing two circuits: by matrices, by tableaus, by power iteration and by branches. It may use
 * circuits alone. Not API.
 */
@NullMarked
package dev.quoin.verify.internal;

import org.jspecify.annotations.NullMarked;
