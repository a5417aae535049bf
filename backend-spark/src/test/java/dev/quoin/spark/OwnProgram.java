package dev.quoin.spark;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;

/** What a user would hand to spark-submit. */
public final class OwnProgram {
    private OwnProgram() {}

    public static void main(String[] args) {
        try (Backend spark = Backends.open("spark")) {
            Circuit circuit = Circuit.builder(2).x(0).cx(0, 1).measureAll().build();
            System.out.println(spark.run(circuit, 100).counts().get("11"));
        }
    }
}
