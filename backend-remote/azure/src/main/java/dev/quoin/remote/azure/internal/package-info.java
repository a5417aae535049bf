/** Azure Quantum's wire format. It may use the core, the client and Azure's credentials. Not API. */
@NullMarked
package dev.quoin.remote.azure.internal;

import org.jspecify.annotations.NullMarked;
