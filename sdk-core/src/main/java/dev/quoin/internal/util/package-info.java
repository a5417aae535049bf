/**
 * Helpers that know nothing of circuits: threads, the heap, random draws and spelling. It uses no other package of
 * Quoin. Not API.
 */
@NullMarked
package dev.quoin.internal.util;

import org.jspecify.annotations.NullMarked;
