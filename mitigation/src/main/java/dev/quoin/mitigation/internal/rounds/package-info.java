/**
 * The rounds of jobs that an estimate takes, and their shots. It may use the rest of the module. Not API.
 */
@NullMarked
package dev.quoin.mitigation.internal.rounds;

import org.jspecify.annotations.NullMarked;
