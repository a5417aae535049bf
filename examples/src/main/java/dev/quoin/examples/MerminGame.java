package dev.quoin.examples;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Three players get bits with an even sum, and must answer with bits whose parity is the OR of those. A GHZ state always wins. */
public final class MerminGame {
    private static final List<Integer> QUESTIONS = List.of(0b000, 0b011, 0b101, 0b110);

    private MerminGame() {}

    /** Takes a backend's id. */
    public static void main(String[] args) {
        try (Backend backend = Backends.open(args.length > 0 ? args[0] : "auto")) {
            double wins = 0;
            for (int question : QUESTIONS) {
                CircuitBuilder circuit = Circuit.builder(3).h(0).cx(0, 1).cx(0, 2);
                for (int player = 0; player < 3; player++) {
                    circuit.p(((question >> player) & 1) * Math.PI / 2, player).h(player);
                }
                for (var answer :
                        backend.run(circuit.build(), 200).counts().asMap().entrySet()) {
                    wins += isWin(question, Integer.parseInt(answer.getKey(), 2)) ? answer.getValue() / 800.0 : 0;
                }
            }
            System.out.printf(Locale.ROOT, "quantum strategy: %.2f%n", wins);

            // A classical strategy is each player's answer to 0, and to 1.
            long best = IntStream.range(0, 64)
                    .mapToLong(strategy -> QUESTIONS.stream()
                            .filter(question -> isWin(question, (strategy % 8 & ~question) | (strategy / 8 & question)))
                            .count())
                    .max()
                    .orElseThrow();
            System.out.printf(Locale.ROOT, "best classical strategy: %.2f%n", best / 4.0);
        }
    }

    private static boolean isWin(int question, int answer) {
        return Integer.bitCount(answer) % 2 == Integer.signum(question);
    }
}
