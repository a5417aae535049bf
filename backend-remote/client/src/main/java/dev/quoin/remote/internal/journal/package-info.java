/** The job journal: what is recorded of each submission, the states of its parts, and the files that hold them. It may use the SPI. Not API. */
@NullMarked
package dev.quoin.remote.internal.journal;

import org.jspecify.annotations.NullMarked;
