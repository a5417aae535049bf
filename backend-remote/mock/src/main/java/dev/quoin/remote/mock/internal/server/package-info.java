/**
 * What all mocks share: the server, its faults, and its jobs and clock. It may use the core and the client, and never
 * an adapter. Not API.
 */
@NullMarked
package dev.quoin.remote.mock.internal.server;

import org.jspecify.annotations.NullMarked;
