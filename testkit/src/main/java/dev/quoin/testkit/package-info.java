/** Assertions for tests of quantum programs, and the contract test for backends. */
@NullMarked
package dev.quoin.testkit;

import org.jspecify.annotations.NullMarked;
