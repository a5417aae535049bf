package dev.quoin.cli;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
final class CdsTrainingRun {
    private static final String BELL = "include \"stdgates.inc\"; qubit[2] q; h q[0]; cx q[0], q[1];";
    private static final String CIRCUIT = """
            OPENQASM 2.0; include "qelib1.inc"; qreg q[16]; creg c[16];
            h q; cx q[0], q[11]; rx(0.1) q; cu1(pi / 4) q[1], q[2]; measure q -> c;""";

    private CdsTrainingRun() {}

    public static void main(String[] args) {
        Rehearsal rehearsal = new Rehearsal();
        rehearsal.start();
        rehearsal.await();
        if (List.of(args).contains("mock")) {
            run(BELL, "run", "-", "--backend", "mock:ibm");
            return;
        }
        run(CIRCUIT, "run", "-", "--shots", "9", "--seed", "1", "--threads", "2");
        run(CIRCUIT, "run", "-", "--exact", "--top", "1", "--format", "json");
        run(CIRCUIT, "run", "-", "--precision", "single", "--backend", "statevector");

        run(CIRCUIT, "compile", "-", "--basis", "clifford+t");
        run(BELL, "run", "-");
        run("REPEAT 2 {\nRY 0\nDEPOLARIZE1(0.1) 0\nM 0\nDETECTOR rec[-1]\n}", "sample", "-", "--shots", "99999");
    }

    private static void run(String input, String... args) {
        Main.run(
                Console.of(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        OutputStream.nullOutputStream(),
                        new PrintWriter(Writer.nullWriter()),
                        false),
                args);
    }
}
