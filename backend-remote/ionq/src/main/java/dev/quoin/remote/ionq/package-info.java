/**
 * The adapter for IonQ's cloud API, version 0.4. Users reach it as backend {@code "ionq:DEVICE"}. It may use the core
 * and the client.
 */
@NullMarked
package dev.quoin.remote.ionq;

import org.jspecify.annotations.NullMarked;
