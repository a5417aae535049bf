/**
 * Mock hardware: each provider's API on loopback, running what it is sent on Quoin's simulators. Start at {@link
 * dev.quoin.remote.mock.MockHardware} in a JUnit test, or at {@link dev.quoin.remote.mock.MockServer}.
 *
 * <p>Nothing here uses an adapter, and gates are built from the providers' own formulas, so that a mistake in bit
 * order or units cannot cancel out.
 *
 * <pre>{@code
 * try (MockServer ibm = MockServer.start("ibm"); Backend backend = ibm.backend()) {
 *     ibm.onNextSubmission(Fault.ACCEPTED_THEN_DISCONNECTED);
 *     backend.run(Circuit.builder(1).h(0).build(), 100);
 *     System.out.println(ibm.billedJobs().size() + " job was billed");
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.remote.mock;

import org.jspecify.annotations.NullMarked;
