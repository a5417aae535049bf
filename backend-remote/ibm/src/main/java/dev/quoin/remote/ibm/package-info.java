/**
 * The adapter for the IBM Quantum Platform. Users reach it as backend {@code "ibm:DEVICE"}. It may use the core and
 * the client.
 */
@NullMarked
package dev.quoin.remote.ibm;

import org.jspecify.annotations.NullMarked;
