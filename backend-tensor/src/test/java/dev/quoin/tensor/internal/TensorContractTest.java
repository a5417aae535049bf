package dev.quoin.tensor.internal;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.testkit.BackendContract;

class TensorContractTest extends BackendContract {
    @Override
    protected Backend open() {
        return Backends.open("tensor");
    }
}
