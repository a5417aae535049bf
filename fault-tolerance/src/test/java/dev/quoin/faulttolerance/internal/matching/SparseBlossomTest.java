package dev.quoin.faulttolerance.internal.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.faulttolerance.Decoder;
import dev.quoin.faulttolerance.MatchingDecoder;
import dev.quoin.stabilizer.DetectorErrorModel;
import dev.quoin.stabilizer.Flips;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each edge has an observable of its own, so a prediction is the whole set of edges, and can be weighed. */
class SparseBlossomTest {
    private static Graph<Integer, DefaultWeightedEdge> graph(int nodes) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        IntStream.range(0, nodes).forEach(graph::addVertex);
        return graph;
    }

    /** JGraphT's Blossom V on the shortest paths. The boundary is one more event where that makes their number even. */
    private static double lightest(Graph<Integer, DefaultWeightedEdge> detectors, BitSet events) {
        List<Integer> ends = new ArrayList<>(events.stream().boxed().toList());
        if (ends.size() % 2 == 1) {
            ends.add(detectors.vertexSet().size() - 1);
        }
        Graph<Integer, DefaultWeightedEdge> paths = graph(ends.size());
        for (int i = 0; i < ends.size(); i++) {
            var from = new DijkstraShortestPath<>(detectors).getPaths(ends.get(i));
            for (int j = 0; j < i; j++) {
                paths.setEdgeWeight(paths.addEdge(i, j), from.getWeight(ends.get(j)));
            }
        }
        return ends.isEmpty()
                ? 0
                : new KolmogorovWeightedPerfectMatching<>(paths).getMatching().getWeight();
    }

    @ParameterizedTest
    @CsvSource({"6, 0, 2", "12, 1, 100", "30, 0, 3", "30, 3, 1", "60, 0, 100", "60, 2, 4"})
    void itFindsAsLightASetOfEdgesAsBlossomV(int nodes, int boundaryEdges, int weightLevels) {
        Random random = new Random(nodes + boundaryEdges);
        for (int trial = 0; trial < 25; trial++) {
            Graph<Integer, DefaultWeightedEdge> graph = graph(nodes + 1);
            List<Flips> edges = new ArrayList<>();
            List<DetectorErrorModel.Mechanism> errors = new ArrayList<>();
            List<Integer> weights = new ArrayList<>();
            for (int k = 1; k < 2 * nodes + boundaryEdges; k++) {
                int a = k < nodes ? k : random.nextInt(nodes);
                int b = k < nodes
                        ? random.nextInt(Math.max(0, k - 4), k)
                        : k < 2 * nodes ? (a + 1 + random.nextInt(4)) % nodes : nodes;
                if (!graph.containsEdge(a, b)) {
                    int weight = (weightLevels == 3 ? 0 : 1) + random.nextInt(weightLevels);
                    graph.setEdgeWeight(graph.addEdge(a, b), weight);
                    Flips ends = Flips.of(b == nodes ? List.of(a) : List.of(a, b), List.of());
                    errors.add(new DetectorErrorModel.Mechanism(
                            1 / (1 + Math.exp(weight / 10.0)), List.of(ends.plus(Flips.observable(edges.size())))));
                    edges.add(ends);
                    weights.add(weight);
                }
            }
            Decoder decoder = MatchingDecoder.of(new DetectorErrorModel(nodes, edges.size(), errors, Map.of()));
            for (int shot = 0; shot < 12; shot++) {
                double density = random.nextDouble();
                BitSet events = new BitSet();
                IntStream.range(0, nodes)
                        .filter(node -> random.nextDouble() < density)
                        .forEach(events::set);
                if (boundaryEdges == 0 && events.cardinality() % 2 == 1) {
                    events.flip(0);
                }
                BitSet chosen = decoder.decode(events);
                assertThat(chosen.stream()
                                .mapToObj(edges::get)
                                .reduce(Flips.NONE, Flips::plus)
                                .detectors())
                        .isEqualTo(events.stream().boxed().toList());
                assertThat((double) chosen.stream().map(weights::get).sum())
                        .isCloseTo(lightest(graph, events), within(1e-6));
            }
        }
    }
}
