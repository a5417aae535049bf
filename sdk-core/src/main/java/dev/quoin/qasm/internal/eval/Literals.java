package dev.quoin.qasm.internal.eval;

import dev.quoin.circuit.Expr;
import dev.quoin.qasm.internal.eval.Value.Scalar;
import dev.quoin.qasm.internal.syntax.Token;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** The values of numbers, durations and bit strings. */
final class Literals {
    private static final Pattern DURATION = Pattern.compile("(.*?)\\s*(dt|ns|us|µs|μs|ms|s)");

    private Literals() {}

    static Scalar of(Token token, boolean realsOnly) {
        String text = token.text().replace("_", "");
        return switch (token.kind()) {
            case INTEGER -> Operators.plain(realsOnly ? Expr.of(integer(text).doubleValue()) : Expr.of(integer(text)));
            case REAL -> Operators.plain(Expr.of(Double.parseDouble(text)));
            case DURATION -> duration(text);
            default -> {
                if (!text.matches("[01]+")) {
                    throw token.error("a string here can only hold the digits 0 and 1", "write bits such as \"0110\"");
                }
                yield new Scalar(new Type(Type.Kind.BIT, text.length()), Expr.of(new BigInteger(text, 2)));
            }
        };
    }

    private static BigInteger integer(String text) {
        int radix =
                switch (text.length() > 1 ? Character.toLowerCase(text.charAt(1)) : ' ') {
                    case 'x' -> 16;
                    case 'o' -> 8;
                    case 'b' -> 2;
                    default -> 10;
                };
        return radix == 10 && text.length() < 19
                ? BigInteger.valueOf(Long.parseLong(text))
                : new BigInteger(radix == 10 ? text : text.substring(2), radix);
    }

    private static Scalar duration(String text) {
        var parts = DURATION.matcher(text).results().findFirst().orElseThrow();
        int scale =
                switch (parts.group(2)) {
                    case "dt", "s" -> 0;
                    case "ms" -> -3;
                    case "ns" -> -9;
                    default -> -6;
                };
        Expr amount =
                Expr.of(new BigDecimal(parts.group(1)).scaleByPowerOfTen(scale).doubleValue());
        return new Scalar(parts.group(2).equals("dt") ? new Type(Type.Kind.DT, 0) : Type.SECONDS, amount);
    }
}
