/**
 * Reads and writes Quoin's JSON files. It is a module of its own so that the core needs no JSON library. It may use
 * the core and Jackson.
 */
@NullMarked
package dev.quoin.json;

import org.jspecify.annotations.NullMarked;
