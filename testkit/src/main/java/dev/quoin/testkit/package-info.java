/**
 * Assertions for tests of quantum programs, and the contract test for backends. It may use the core, JUnit and
 * AssertJ.
 */
@NullMarked
package dev.quoin.testkit;

import org.jspecify.annotations.NullMarked;
