/**
 * The adapter for Azure Quantum's workspaces. Users reach it as backend {@code "azure:DEVICE"}. It may use the core,
 * the client and Azure's credentials.
 */
@NullMarked
package dev.quoin.remote.azure;

import org.jspecify.annotations.NullMarked;
