package dev.quoin.qir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.circuit.Complex;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads QIR's text and runs it down every branch, with its own state vector and the specification's gates. */
final class QirMachine {
    private static final Pattern POINTER = Pattern.compile("%(?:Qubit|Result)\\* (?:null|inttoptr \\(i64 (\\d+))");
    private static final double ROOT = Math.sqrt(0.5);

    private final List<String> lines;
    private final Map<String, Double> outcomes;
    private final Map<String, Long> values = new HashMap<>();
    private final StringBuilder key = new StringBuilder();
    private Complex[] state;
    private String block = "";
    private String previous = "";

    private QirMachine(List<String> lines, Map<String, Double> outcomes, Complex[] state) {
        this.lines = lines;
        this.outcomes = outcomes;
        this.state = state;
    }

    /** The first value that is recorded is the rightmost of a key. */
    static Map<String, Double> run(String text) {
        Complex[] state =
                new Complex[1 << Integer.parseInt(text.replaceFirst("(?s).*\"required_num_qubits\"=\"(\\d+).*", "$1"))];
        Arrays.fill(state, Complex.ZERO);
        state[0] = Complex.ONE;
        QirMachine machine = new QirMachine(text.lines().map(String::strip).toList(), new TreeMap<>(), state);
        machine.runFrom(machine.lines.indexOf("entry:"));
        return machine.outcomes;
    }

    private double weight() {
        return Arrays.stream(state).mapToDouble(Complex::absSquared).sum();
    }

    private void runFrom(int start) {
        Map<String, Long> onEntry = Map.copyOf(values);
        for (int at = start; weight() > 1e-14; at++) {
            String line = lines.get(at);
            List<String> words = List.of(line.split("[ ,]+", -1));
            List<Integer> pointers = POINTER.matcher(line)
                    .results()
                    .map(found -> found.group(1) == null ? 0 : Integer.parseInt(found.group(1)))
                    .toList();
            if (line.endsWith(":")) {
                previous = block;
                block = line.replace(":", "");
                onEntry = Map.copyOf(values);
            } else if (line.startsWith("br ")) {
                String label = words.get(words.size() == 3 ? 2 : value(words.get(2), values) != 0 ? 4 : 6);
                at = lines.indexOf(label.substring(1) + ":") - 1;
            } else if (line.startsWith("ret ")) {
                outcomes.merge(key.reverse().toString(), weight(), Double::sum);
                return;
            } else if (line.contains("__mz__") || line.contains("__reset__")) {
                collapse(pointers, 0, at);
                collapse(pointers, 1, at);
                return;
            } else if (line.contains("__qis__")) {
                gate(
                        line.replaceFirst(".*__qis__(\\w+?)(__body)?\\(.*", "$1"),
                        line.contains("double") ? Double.parseDouble(line.replaceFirst(".*double (\\S+),.*", "$1")) : 0,
                        pointers);
            } else if (line.contains("result_record")) {
                key.append(values.get("result" + pointers.get(0)));
            } else if (line.contains("bool_record")) {
                key.append(value(words.get(3), values));
            } else if (line.contains("read_result")) {
                values.put(words.get(0), values.get("result" + pointers.get(0)));
            } else if (line.contains(" = phi ")) {
                values.put(words.get(0), value(words.get(words.indexOf("%" + previous) - 1), onEntry));
            } else if (line.startsWith("%")) {
                values.put(words.get(0), compute(words.subList(2, words.size())));
            } else {
                assertThat(line)
                        .matches(
                                "|;.*|call void @__quantum__rt__(initialize|tuple_record_output|array_record_output).*");
            }
        }
    }

    private static long value(String word, Map<String, Long> known) {
        return word.startsWith("%")
                ? known.get(word)
                : word.equals("true") ? 1 : word.equals("false") ? 0 : Long.parseLong(word);
    }

    private long compute(List<String> words) {
        String name = words.get(0);
        if (name.equals("zext") || name.equals("select")) {
            return value(words.get(name.equals("zext") ? 2 : value(words.get(2), values) != 0 ? 4 : 6), values);
        }
        long a = value(words.get(words.size() - 2), values);
        long b = value(words.get(words.size() - 1), values);
        return switch (name) {
            case "icmp" ->
                Map.of(
                                        "eq",
                                        a == b,
                                        "ne",
                                        a != b,
                                        "slt",
                                        a < b,
                                        "sle",
                                        a <= b,
                                        "sgt",
                                        a > b,
                                        "sge",
                                        a >= b,
                                        "ult",
                                        Long.compareUnsigned(a, b) < 0)
                                .get(words.get(1))
                        ? 1
                        : 0;
            case "sdiv" -> a / b;
            case "srem" -> a % b;
            default ->
                Map.of(
                                "add", a + b, "sub", a - b, "mul", a * b, "and", a & b, "or", a | b, "xor", a ^ b,
                                "shl", a << b, "ashr", a >> b, "lshr", a >>> b)
                        .get(name);
        };
    }

    private void collapse(List<Integer> pointers, int outcome, int at) {
        int qubit = pointers.get(0);
        QirMachine branch = new QirMachine(lines, outcomes, state.clone());
        Arrays.setAll(branch.state, i -> ((i >> qubit) & 1) == outcome ? state[i] : Complex.ZERO);
        branch.values.putAll(values);
        branch.block = block;
        if (pointers.size() > 1) {
            branch.values.put("result" + pointers.get(1), (long) outcome);
        } else if (outcome == 1) {
            branch.gate("x", 0, pointers);
        }
        branch.runFrom(at + 1);
    }

    private Complex[] pauli(char letter, int qubit, Complex[] in) {
        Complex[] out = new Complex[in.length];
        Arrays.setAll(out, i -> {
            int sign = 1 - 2 * ((i >> qubit) & 1);
            return letter == 'z'
                    ? in[i].times(sign)
                    : letter == 'x' ? in[i ^ (1 << qubit)] : in[i ^ (1 << qubit)].times(new Complex(0, -sign));
        });
        return out;
    }

    private void mix(Complex first, Complex[] a, Complex second, Complex[] b) {
        state = IntStream.range(0, a.length)
                .mapToObj(i -> a[i].times(first).plus(b[i].times(second)))
                .toArray(Complex[]::new);
    }

    private void gate(String name, double angle, List<Integer> qubits) {
        int last = qubits.get(qubits.size() - 1);
        switch (name) {
            case "h" ->
                mix(new Complex(ROOT, 0), pauli('x', last, state), new Complex(ROOT, 0), pauli('z', last, state));
            case "s", "s__adj", "t", "t__adj" ->
                gate("rz", Math.PI / (name.startsWith("s") ? 2 : 4) * (name.endsWith("adj") ? -1 : 1), qubits);
            case "swap" ->
                Stream.of(qubits, List.of(last, qubits.get(0)), qubits).forEach(pair -> gate("cnot", 0, pair));
            case "rx", "ry", "rz", "rxx", "ryy", "rzz" -> {
                Complex[] turned = state;
                for (int qubit : qubits) {
                    turned = pauli(name.charAt(1), qubit, turned);
                }
                mix(new Complex(Math.cos(angle / 2), 0), state, new Complex(0, -Math.sin(angle / 2)), turned);
            }
            case "x", "y", "z", "cnot", "cz", "ccx" -> {
                Complex[] flipped = pauli(name.equals("cnot") ? 'x' : name.charAt(name.length() - 1), last, state);
                Arrays.setAll(
                        state,
                        i -> qubits.stream().allMatch(qubit -> qubit == last || ((i >> qubit) & 1) == 1)
                                ? flipped[i]
                                : state[i]);
            }
            default -> throw new AssertionError(name);
        }
    }
}
