package dev.quoin.mps.internal;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.testkit.BackendContract;

class MpsContractTest extends BackendContract {
    @Override
    protected Backend open() {
        return Backends.open("mps");
    }
}
