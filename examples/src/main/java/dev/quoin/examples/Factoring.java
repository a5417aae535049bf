package dev.quoin.examples;

import dev.quoin.algorithms.Answer;
import dev.quoin.algorithms.Runner;
import dev.quoin.algorithms.Shor;
import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;

/** Factors a number by Shor's algorithm. */
public final class Factoring {
    private Factoring() {}

    /** Takes a backend's id, and perhaps the number. */
    public static void main(String[] args) {
        long number = args.length > 1 ? Long.parseLong(args[1]) : 21;
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            Answer<Shor.Factors> answer = Shor.factor(Runner.on(backend).seed(1), number);
            System.out.println(number + " = " + answer.value().smaller() + " x "
                    + answer.value().larger() + ", in " + answer.shots() + " shot(s)");
        }
    }
}
