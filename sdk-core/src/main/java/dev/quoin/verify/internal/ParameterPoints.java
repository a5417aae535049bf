package dev.quoin.verify.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.circuit.Operator;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Parameters;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;

/** Draws values for the parameters of two circuits, small and large, at which all their expressions are defined. */
public final class ParameterPoints {
    private static final int POINTS = 6;
    private static final int MAX_REDRAWS = 20_000;
    private static final int MAX_TESTS = 4;
    private static final int DRAWS_FOR_TESTS = 2000;
    /** Larger values would bring rounding that passes for a difference. They are taken only if nothing else is defined. */
    private static final double LARGEST = 1000;

    private final Random random = new Random(0);
    private final Set<String> names = new TreeSet<>();
    private final Set<Expr> expressions = new LinkedHashSet<>();
    /** What parameters decide by jumps: conditions, and whole numbers. */
    private final Set<Expr> tests = new LinkedHashSet<>();

    private final List<Map<String, Double>> points = new ArrayList<>();
    private final Set<List<Boolean>> answers = new HashSet<>();

    /** Draws the points, always the same for the same circuits. */
    public ParameterPoints(Circuit first, Circuit second) {
        for (Circuit circuit : List.of(first, second)) {
            names.addAll(circuit.parameters());
            circuit.forEach(this::collect);
            circuit.inline().forEach(this::collect);
        }
        for (int draw = 0;
                points.size() < POINTS || (draw < DRAWS_FOR_TESTS && canCoverTests() && !coversTests());
                draw++) {
            Optional<Map<String, Double>> point = draw(draw < POINTS / 2 ? this::angle : this::anyMagnitude);
            if (point.isEmpty()) {
                break;
            }
            boolean newAnswers = canCoverTests()
                    && answers.add(tests.stream()
                            .map(test -> at(test, point.get()).isTrue())
                            .toList());
            if (newAnswers || points.size() < POINTS) {
                points.add(point.get());
            }
        }
    }

    /** None, if no values were found at which everything is defined. */
    public List<Map<String, Double>> points() {
        return points;
    }

    /** Whether the points take the conditions on parameters every way that they could go together. */
    public boolean coversTests() {
        return canCoverTests() && answers.size() == 1 << tests.size();
    }

    private boolean canCoverTests() {
        Set<Operator> comparisons = EnumSet.range(Operator.EQUAL, Operator.GREATER_OR_EQUAL);
        return tests.size() <= MAX_TESTS
                && tests.stream()
                        .allMatch(test -> test instanceof Expr.Call call
                                && comparisons.contains(call.operator())
                                && test.substitute(
                                                leaf -> leaf instanceof Expr.Parameter ? leaf : Expr.parameter("a bit"))
                                        .equals(test));
    }

    private void collect(Operation operation) {
        if (operation instanceof Operation.Apply apply) {
            apply.gate().expressions().forEach(this::collect);
        } else if (operation instanceof Operation.Assign assign) {
            collect(assign.target().real() ? assign.value() : Expr.apply(Operator.TO_INTEGER, assign.value()));
        } else if (operation instanceof Operation.If choice) {
            collect(choice.condition().not());
        } else if (operation instanceof Operation.While loop) {
            collect(loop.condition().not());
        }
    }

    private void collect(Expr expression) {
        if (Parameters.occurIn(expression) && expression instanceof Expr.Call call) {
            expressions.add(call);
            if (call.isInteger()
                    && call.operands().stream()
                            .anyMatch(operand -> !operand.isInteger() && Parameters.occurIn(operand))) {
                tests.add(call);
            }
            call.operands().forEach(this::collect);
        }
    }

    private double angle() {
        return random.nextDouble(-7, 7);
    }

    private double anyMagnitude() {
        return (random.nextBoolean() ? 1 : -1) * StrictMath.pow(10, random.nextDouble(-3, 3));
    }

    private static Expr at(Expr expression, Map<String, Double> point) {
        return expression.substitute(leaf ->
                leaf instanceof Expr.Parameter parameter ? Expr.of(requireNonNull(point.get(parameter.name()))) : leaf);
    }

    /** Draws all the values, and then again those in any expression that is not defined. */
    private Optional<Map<String, Double>> draw(DoubleSupplier value) {
        Map<String, Double> point = new TreeMap<>();
        names.forEach(name -> point.put(name, value.getAsDouble()));
        int redraws = 0;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Expr expression : expressions) {
                for (int tries = 0;
                        !isDefined(expression, point, redraws < MAX_REDRAWS / 2 ? LARGEST : Double.MAX_VALUE);
                        tries++) {
                    if (++redraws > MAX_REDRAWS + 20 * names.size()) {
                        return Optional.empty();
                    }
                    changed = true;
                    DoubleSupplier wider = tries < 8 ? value : () -> anyMagnitude() * Math.abs(anyMagnitude());
                    expression.forEachLeaf(
                            leaf -> point.computeIfPresent(leaf.toString(), (name, old) -> wider.getAsDouble()));
                }
            }
        }
        return Optional.of(point);
    }

    private static boolean isDefined(Expr expression, Map<String, Double> point, double largest) {
        try {
            Expr value = at(expression, point);
            return !value.isConstant() || Math.abs(value.value()) <= largest;
        } catch (QuoinException e) {
            return false;
        }
    }
}
