/**
 * What is made of those circuits' counts: fits, and corrections for readout. It may use the core and the module's own
 * types. Not API.
 */
@NullMarked
package dev.quoin.mitigation.internal.analysis;

import org.jspecify.annotations.NullMarked;
