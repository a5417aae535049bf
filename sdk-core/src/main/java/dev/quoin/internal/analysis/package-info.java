/** Facts about circuits that the compiler and the backends both need. Not part of the API. */
@NullMarked
package dev.quoin.internal.analysis;

import org.jspecify.annotations.NullMarked;
