/**
 * The superclass of the simulators' public providers. It belongs to the backend feature, and may use that. It has a package
 * of its own because its full name is part of those providers' signatures. Not API.
 */
@NullMarked
package dev.quoin.internal.simulation;

import org.jspecify.annotations.NullMarked;
