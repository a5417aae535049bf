/** The nets and alphabets that the Solovay–Kitaev recursion searches. It may use circuits. Not API. */
@NullMarked
package dev.quoin.synthesis.internal.solovaykitaev;

import org.jspecify.annotations.NullMarked;
