/** The adapter for IonQ's cloud API, version 0.4. Users reach it as backend {@code "ionq:DEVICE"}. */
@NullMarked
package dev.quoin.remote.ionq;

import org.jspecify.annotations.NullMarked;
