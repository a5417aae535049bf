package dev.quoin.draw.internal;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Gate;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Register;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What gates, bits and expressions are called in a picture. */
public record Labels(Circuit circuit, boolean ascii) {
    private static final int LONGEST = 48;

    /** A user's text may hold anything, so what would break a line or a document is replaced. */
    String clean(String text) {
        String plain = ascii
                ? text.replace("π", "pi")
                        .replace("†", "'")
                        .replace("→", "->")
                        .replace("√", "sqrt")
                        .replaceAll("[^ -~]", "?")
                : Svg.printable(text);
        return plain.codePointCount(0, plain.length()) <= LONGEST
                ? plain
                : plain.substring(0, plain.offsetByCodePoints(0, LONGEST - 3)) + "...";
    }

    static String element(List<Register> registers, int index) {
        Register register = registers.stream()
                .filter(each -> index < each.offset() + each.size())
                .findFirst()
                .orElseThrow();
        int place = index - register.offset();
        return register.name()
                + (register.name().equals(Register.PHYSICAL) ? place : register.size() == 1 ? "" : "[" + place + "]");
    }

    String bit(int index) {
        return element(circuit.classicalRegisters(), index);
    }

    String gate(Gate gate) {
        if (gate instanceof Gate.Power power) {
            return (power.gate().controls().isEmpty()
                            ? gate(power.gate())
                            : power.gate().name())
                    + (power.isInverse() ? "†" : "^" + operand(power.exponent()));
        }
        String name = !(gate instanceof Gate.Standard standard)
                ? gate.name()
                : switch (standard.type()) {
                    case SX, SXDG -> "√X" + (gate.is(GateType.SX) ? "" : "†");
                    case SDG, TDG -> gate.name().substring(0, 1).toUpperCase(Locale.ROOT) + "†";
                    case ID -> "I";
                    case GPHASE -> "phase";
                    default ->
                        gate.name().substring(0, 1).toUpperCase(Locale.ROOT)
                                + gate.name().substring(1);
                };
        return gate.expressions().isEmpty()
                ? name
                : gate.expressions().stream().map(this::expression).collect(Collectors.joining(",", name + "(", ")"));
    }

    String expression(Expr expression) {
        if (expression instanceof Expr.Bits bits) {
            return circuit.classicalRegisters().stream()
                    .filter(register -> register.indices().equals(bits.indices()))
                    .map(Register::name)
                    .findFirst()
                    .orElseGet(() -> bits.indices().stream().map(this::bit).collect(Collectors.joining(",")));
        } else if (expression instanceof Expr.Call call) {
            String symbol = call.operator().symbol();
            List<Expr> operands = call.operands();
            return Character.isLetter(symbol.charAt(0))
                    ? operands.stream().map(this::expression).collect(Collectors.joining(",", symbol + "(", ")"))
                    : (operands.size() == 1 ? "" : operand(operands.get(0)))
                            + symbol
                            + operand(operands.get(operands.size() - 1));
        }
        return expression instanceof Expr.Real real ? angle(real.value()) : expression.toString();
    }

    private String operand(Expr expression) {
        return expression instanceof Expr.Call ? "(" + expression(expression) + ")" : expression(expression);
    }

    private static String angle(double value) {
        for (int below = 1; below <= 1 << 12 && Math.abs(value) < 100; below += below < 16 ? 1 : below) {
            long above = Math.round(value / Math.PI * below);
            if (above != 0 && Math.abs(value - above * Math.PI / below) < 1e-12) {
                return (above == 1 ? "" : above == -1 ? "-" : Long.toString(above)) + "π"
                        + (below == 1 ? "" : "/" + below);
            }
        }
        return number(value);
    }

    /** A number as a picture shows it. */
    public static String number(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 6
                ? rounded.toPlainString()
                : rounded.toString().toLowerCase(Locale.ROOT);
    }
}
