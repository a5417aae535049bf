package dev.quoin.statevector.internal;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.testkit.BackendContract;

class StateVectorContractTest extends BackendContract {
    @Override
    protected Backend open() {
        return Backends.open("statevector");
    }
}
