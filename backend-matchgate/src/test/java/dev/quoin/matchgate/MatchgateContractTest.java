package dev.quoin.matchgate;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.testkit.BackendContract;

class MatchgateContractTest extends BackendContract {
    @Override
    protected Backend open() {
        return Backends.open("matchgate");
    }

    @Override
    protected boolean isUniversal() {
        return false;
    }

    @Override
    protected boolean runsCliffordGates() {
        return false;
    }
}
