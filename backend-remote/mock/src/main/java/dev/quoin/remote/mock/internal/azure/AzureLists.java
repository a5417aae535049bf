package dev.quoin.remote.mock.internal.azure;

import static dev.quoin.remote.mock.internal.server.Http.object;
import static dev.quoin.remote.mock.internal.server.Http.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.remote.mock.internal.server.Http;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Filters, sorts and pages a list of jobs or sessions, by the part of OData that Azure's client writes. */
final class AzureLists {
    /** Small, so that a client that does not page is caught. */
    private static final int PAGE = 20;

    private static final Map<String, String> FIELDS = Map.of(
            "Name",
            "name",
            "ItemType",
            "itemType",
            "JobType",
            "jobType",
            "ProviderId",
            "providerId",
            "Target",
            "target",
            "State",
            "status",
            "CreationTime",
            "creationTime");
    private static final Pattern CLAUSE = Pattern.compile(
            "startswith\\(Name, ?'((?:[^']|'')*)'\\)|(\\w+) (eq|ge|le) (?:'((?:[^']|'')*)'|([\\w:.-]+))");

    private AzureLists() {}

    /** {@code items} are newest first. */
    static JsonNode page(Http.Call call, List<? extends JsonNode> items) {
        List<JsonNode> all = new ArrayList<>(items);
        call.first("filter").ifPresent(filter -> all.removeIf(item -> !matches(item, filter)));
        call.first("orderby").ifPresent(order -> {
            Comparator<JsonNode> rising = Comparator.comparing(item -> field(item, order.split(" ", 2)[0]));
            if (!order.endsWith(" desc")) {
                Collections.reverse(all);
            }
            all.sort(order.endsWith(" desc") ? rising.reversed() : rising);
        });
        int skip = call.first("skip").map(Integer::parseInt).orElse(0);
        int top = Math.max(
                1, Math.min(PAGE, call.first("top").map(Integer::parseInt).orElse(PAGE)));
        ObjectNode page = object("value", all.stream().skip(skip).limit(top).toList());
        return skip + top >= all.size()
                ? page
                : page.put(
                        "nextLink",
                        call.origin()
                                + call.url()
                                        .replaceAll("(?<=[?&])skip=\\d+&?", "")
                                        .replaceFirst("&$", "") + "&skip=" + (skip + top));
    }

    private static String field(JsonNode item, String name) {
        require(FIELDS.containsKey(name), 400, "there is no property '" + name + "'");
        return item.path(FIELDS.get(name)).asText();
    }

    /** Each clause is first replaced by its truth, so that no name can be taken for a connective. */
    private static boolean matches(JsonNode item, String filter) {
        String truths = CLAUSE.matcher(filter).replaceAll(clause -> holds(item, clause) ? "1" : "0");
        require(
                truths.matches("(\\(?[01]( or [01])*\\)?( and |$))+"),
                400,
                "this mock cannot read the filter " + filter);
        return Stream.of(truths.split(" and ", -1)).allMatch(alternatives -> alternatives.contains("1"));
    }

    private static boolean holds(JsonNode item, MatchResult clause) {
        if (clause.group(1) != null) {
            return field(item, "Name").startsWith(clause.group(1).replace("''", "'"));
        }
        String wanted = clause.group(4) != null ? clause.group(4).replace("''", "'") : clause.group(5);
        String own = field(item, clause.group(2));
        int order = own.substring(0, Math.min(own.length(), wanted.length())).compareTo(wanted);
        return switch (clause.group(3)) {
            case "ge" -> order >= 0;
            case "le" -> order <= 0;
            default -> own.equalsIgnoreCase(wanted);
        };
    }
}
