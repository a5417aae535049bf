package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.verify.Verdict;
import dev.quoin.verify.Verifier;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Checks that two circuits are equal up to phase and layout.")
final class VerifyCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "A", description = "An OpenQASM program.")
    String first = "";

    @Parameters(index = "1", paramLabel = "B", description = "The one to compare it with.")
    String second = "";

    @Option(names = "--epsilon", paramLabel = "E", description = "The distance allowed (default: 1e-9).")
    @Nullable
    Double epsilon;

    @Mixin
    ProgramOptions program = new ProgramOptions();

    VerifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (first.equals("-") && second.equals("-")) {
            throw new IllegalArgumentException(
                    "only one circuit can come from standard input; give the other as a file");
        }
        Circuit a = program.read(first, Map.of(), console);
        Circuit b = program.read(second, Map.of(), console);
        Verdict verdict = epsilon == null ? Verifier.verify(a, b) : Verifier.verify(a, b, epsilon);
        console.out().println(verdict);
        return switch (verdict.answer()) {
            case EQUAL -> 0;
            case DIFFERENT -> Main.FAILED;
            case UNDECIDED -> Main.UNDECIDED;
        };
    }
}
