/**
 * Mock hardware: each provider's API on loopback, running what it is sent on Quoin's simulators. Start at {@link
 * dev.quoin.remote.mock.MockHardware} in a JUnit test, or at {@link dev.quoin.remote.mock.MockServer}. It may use the
 * core, the client, WireMock and JUnit.
 *
 * <p>Nothing here uses an adapter, and gates are built from the providers' own formulas, so that a mistake in bit
 * order or units cannot cancel out.
 */
@NullMarked
package dev.quoin.remote.mock;

import org.jspecify.annotations.NullMarked;
