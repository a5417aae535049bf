/** The parts of a state that is spread over a cluster. It may use the rest of the simulator. Not API. */
@NullMarked
package dev.quoin.statevector.internal.shard;

import org.jspecify.annotations.NullMarked;
