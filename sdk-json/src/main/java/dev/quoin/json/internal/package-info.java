/**
 * JSON values that know their place in a file, and JSON output for Quoin's own modules. It may use the core and
 * Jackson. Not API.
 */
@NullMarked
package dev.quoin.json.internal;

import org.jspecify.annotations.NullMarked;
