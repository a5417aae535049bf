package dev.quoin.pauli.internal;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.testkit.BackendContract;

class PauliContractTest extends BackendContract {
    @Override
    protected Backend open() {
        return Backends.open("pauli");
    }
}
