/**
 * The adapter for Amazon Braket. Users reach it as backend {@code "braket:DEVICE"}. It may use the core and the
 * client.
 */
@NullMarked
package dev.quoin.remote.braket;

import org.jspecify.annotations.NullMarked;
