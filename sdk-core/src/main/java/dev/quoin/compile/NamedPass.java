package dev.quoin.compile;

import dev.quoin.circuit.Circuit;
import java.io.Serializable;

/** A pass with a name. It can be serialised if the pass can. */
record NamedPass(String name, Pass pass) implements Pass, Serializable {
    @Override
    public Circuit run(Circuit circuit, PassContext context) {
        return pass.run(circuit, context);
    }

    @Override
    public String toString() {
        return name;
    }
}
