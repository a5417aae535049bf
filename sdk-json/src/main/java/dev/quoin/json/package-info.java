/** Reads and writes Quoin's JSON files. It is a module of its own so that the core needs no JSON library. */
@NullMarked
package dev.quoin.json;

import org.jspecify.annotations.NullMarked;
