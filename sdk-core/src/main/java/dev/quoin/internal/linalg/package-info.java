/**
 * Dense complex linear algebra on plain arrays: row-major, with each real part followed by its imaginary part. Not part
 * of the API.
 */
@NullMarked
package dev.quoin.internal.linalg;

import org.jspecify.annotations.NullMarked;
