package dev.quoin.remote.mock.internal.azure;

import static dev.quoin.remote.mock.internal.server.Http.require;
import static java.util.Objects.requireNonNull;

import dev.quoin.remote.mock.internal.server.Http;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The basic blocks of a QIR module's entry point. */
final class LlvmBlocks {
    private static final Pattern FUNCTION =
            Pattern.compile("(?ms)^define [^@\\n]*@\"?([\\w.$]+)\"?\\(\\)[^#{\\n]*(#\\d+)?[^{\\n]*\\{(.*?)^}");
    private static final Pattern TARGET = Pattern.compile("label %([\\w.$-]+)");

    /** A label, and the instructions under it. */
    record Block(String label, List<String> instructions) {
        List<String> successors() {
            return TARGET.matcher(instructions.isEmpty() ? "" : instructions.get(instructions.size() - 1))
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        }
    }

    private LlvmBlocks() {}

    /** Each block comes after all that lead to it. With no name, the entry point is the function that is marked as one. */
    static List<Block> read(String module, String name) {
        MatchResult function = FUNCTION.matcher(module)
                .results()
                .filter(each -> name.isEmpty() || each.group(1).equals(name))
                .filter(each -> module.lines()
                        .anyMatch(line -> line.startsWith("attributes " + each.group(2) + " ")
                                && line.contains("\"entry_point\"")))
                .findFirst()
                .orElseThrow(() -> new Http.Refusal(
                        400, "the input is no QIR in LLVM's text form with the entry point '" + name + "'"));
        Map<String, Block> blocks = new LinkedHashMap<>();
        Block current = new Block("0", new ArrayList<>());
        for (String line : function.group(3)
                .lines()
                .map(each -> each.replaceFirst(";.*", "").strip())
                .toList()) {
            if (line.endsWith(":")) {
                current = new Block(line.substring(0, line.length() - 1), new ArrayList<>());
            } else if (!line.isEmpty()) {
                blocks.putIfAbsent(current.label, current);
                current.instructions.add(line);
            }
        }
        return inOrder(blocks);
    }

    private static List<Block> inOrder(Map<String, Block> blocks) {
        Map<String, Integer> waiting = new HashMap<>();
        blocks.values().forEach(block -> block.successors().forEach(next -> waiting.merge(next, 1, Integer::sum)));
        require(blocks.keySet().containsAll(waiting.keySet()), 400, "a branch goes to a label that does not exist");
        List<Block> order = new ArrayList<>(blocks.values().stream()
                .filter(block -> !waiting.containsKey(block.label))
                .toList());
        for (int i = 0; i < order.size(); i++) {
            for (String next : order.get(i).successors()) {
                if (waiting.merge(next, -1, Integer::sum) == 0) {
                    order.add(requireNonNull(blocks.get(next)));
                }
            }
        }
        require(order.size() == blocks.size(), 400, "the target takes no loops");
        return order;
    }
}
