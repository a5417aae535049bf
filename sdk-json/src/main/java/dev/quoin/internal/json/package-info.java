/** JSON output for Quoin's own modules. Not part of the API. */
@NullMarked
package dev.quoin.internal.json;

import org.jspecify.annotations.NullMarked;
