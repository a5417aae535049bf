/**
 * Reads and writes Quoin's JSON files. It is a module of its own so that the core needs no JSON library.
 *
 * <pre>{@code
 * try (Backend backend = Backends.open("auto")) {
 *     String json = ResultJson.write(backend.run(Circuit.builder(1).h(0).build(), 100));
 *     System.out.println(ResultJson.parse(json).counts());
 * }
 * }</pre>
 */
@NullMarked
package dev.quoin.json;

import org.jspecify.annotations.NullMarked;
