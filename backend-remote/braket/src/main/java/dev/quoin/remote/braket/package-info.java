/** The adapter for Amazon Braket. Users reach it as backend {@code "braket:DEVICE"}. */
@NullMarked
package dev.quoin.remote.braket;

import org.jspecify.annotations.NullMarked;
