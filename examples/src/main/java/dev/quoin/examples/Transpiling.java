package dev.quoin.examples;

import dev.quoin.algorithms.Fourier;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Compiler;
import dev.quoin.qasm.Qasm;
import dev.quoin.verify.Verifier;
import java.nio.file.Path;

/** Compiles a file for a device, checks the result, and prints it. */
public final class Transpiling {
    private Transpiling() {}

    /** Takes a backend's id, and perhaps an OpenQASM file. */
    public static void main(String[] args) {
        Circuit circuit = args.length > 1 ? Qasm.read(Path.of(args[1])) : Fourier.circuit(3);
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "mock:ibm")) {
            Circuit compiled = Compiler.to(backend.target()).compile(circuit).circuit();
            System.out.println(Qasm.write(compiled));
            System.out.println("// " + compiled.gateCounts() + "; " + Verifier.verify(circuit, compiled));
        }
    }
}
