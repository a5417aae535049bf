/** What the readers of text files share. Not part of the API. */
@NullMarked
package dev.quoin.internal.text;

import org.jspecify.annotations.NullMarked;
