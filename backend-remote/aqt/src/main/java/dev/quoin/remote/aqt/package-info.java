/**
 * The adapter for AQT's Arnica API, version 1. Users reach it as backend {@code "aqt:DEVICE"}. It may use the core and
 * the client.
 */
@NullMarked
package dev.quoin.remote.aqt;

import org.jspecify.annotations.NullMarked;
