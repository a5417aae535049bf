/**
 * The adapter for IQM's server API, version 1. Users reach it as backend {@code "iqm:DEVICE"}. It may use the core and
 * the client.
 */
@NullMarked
package dev.quoin.remote.iqm;

import org.jspecify.annotations.NullMarked;
