package dev.quoin.stabilizer;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.testkit.BackendContract;

class StabilizerContractTest extends BackendContract {
    @Override
    protected Backend open() {
        return Backends.open("stabilizer");
    }

    @Override
    protected boolean isUniversal() {
        return false;
    }
}
