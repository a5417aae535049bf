/** The adapter for AQT's Arnica API, version 1. Users reach it as backend {@code "aqt:DEVICE"}. */
@NullMarked
package dev.quoin.remote.aqt;

import org.jspecify.annotations.NullMarked;
