package dev.quoin.remote.ibm.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.CircuitBuilder;
import dev.quoin.circuit.GateType;
import dev.quoin.circuit.Operation;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.qasm.Qasm;
import dev.quoin.reference.RandomCircuits;
import dev.quoin.reference.Reference;
import dev.quoin.reference.Slow;
import dev.quoin.remote.RemoteBackend;
import dev.quoin.remote.internal.http.JsonNodes;
import dev.quoin.remote.mock.MockHardware;
import dev.quoin.remote.suite.Specs;
import dev.quoin.testkit.QuoinAssertions;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IbmDevicesTest {
    @RegisterExtension
    final MockHardware mock = MockHardware.of("ibm");

    private ObjectNode configuration;
    private JsonNode properties;

    /** IBM's client strips the fractional gates from the files that it stores. The service lists them. */
    private RemoteBackend open(String name, boolean fractional) {
        configuration = (ObjectNode) Specs.parse(Specs.text("specs/ibm/devices/conf_" + name + ".json"));
        properties = Specs.parse(Specs.text("specs/ibm/devices/props_" + name + ".json"));
        if (properties.toString().contains("\"rzz\"")) {
            Stream.of("basis_gates", "supported_instructions")
                    .forEach(field ->
                            ((ArrayNode) configuration.get(field)).add("rx").add("rzz"));
        }
        mock.server().addDevice(name, configuration.toString(), properties.toString());
        RemoteBackend.Builder builder =
                RemoteBackend.builder("ibm:" + name).settings(mock.server().settings());
        return (fractional ? builder.setting("fractionalGates", "true") : builder).open();
    }

    private static Circuit chain(int qubits) {
        CircuitBuilder chain = Circuit.builder(qubits).h(0);
        IntStream.range(1, qubits).forEach(qubit -> chain.cx(qubit - 1, qubit));
        return chain.measureAll().build();
    }

    /** From the file alone: each gate with the qubits on which it is calibrated. */
    private Set<String> working() {
        return JsonNodes.values(properties.get("gates"))
                .filter(gate -> JsonNodes.values(gate.get("parameters"))
                        .noneMatch(figure -> figure.get("name").asText().equals("gate_error")
                                && figure.get("value").asDouble() >= 1))
                .map(gate -> gate.get("gate").asText() + gate.get("qubits"))
                .collect(Collectors.toSet());
    }

    @Slow
    @ParameterizedTest
    @CsvSource({
        "manila, 5, 4, false",
        "brisbane, 127, 143, false",
        "cairo, 14, 25, false",
        "kingston, 140, 169, false",
        "kingston, 140, 169, true",
        "torino, 129, 139, false",
        "torino, 129, 139, true",
        "fez, 154, 169, false",
        "fez, 154, 169, true"
    })
    void circuitsForRealDevicesAreLegalLinkByLinkAndRight(String name, int connected, int pairs, boolean fractional) {
        try (RemoteBackend backend = open(name, fractional)) {
            Target target = backend.target();
            assertThat(target.gates().containsKey(GateType.RZZ)).isEqualTo(fractional);
            assertThat(target.links().stream()
                            .filter(link -> target.connects(link.first(), link.second()))
                            .map(link -> Set.of(link.first(), link.second()))
                            .distinct())
                    .hasSize(pairs);
            assertThat(target.property(0, Target.Property.T1).orElseThrow()).isBetween(1e-5, 4e-4);
            Set<String> working = working();
            for (Circuit circuit :
                    List.of(chain(connected), new RandomCircuits(5).unitary(Math.min(12, connected), 60))) {
                Compiler.to(target).compile(circuit).circuit().operations().stream()
                        .filter(operation -> operation instanceof Operation.Apply
                                && !operation.qubits().isEmpty())
                        .forEach(gate -> assertThat(working.contains(
                                        gate.name() + gate.qubits().toString().replace(" ", "")))
                                .as("%s", gate)
                                .isTrue());
            }
            Circuit circuit = new RandomCircuits(3).unitary(4, 8);
            QuoinAssertions.assertSampledFrom(backend.run(circuit, 2000).counts(), Reference.distribution(circuit));
        }
    }

    @Test
    void theTargetAndTheMockBothKnowWhichOfCairosLinksHasWhichGate() {
        try (RemoteBackend backend = open("cairo", false)) {
            Target target = backend.target();
            assertThat(List.of(
                            target.allows(GateType.ECR, 21, 18),
                            target.allows(GateType.CX, 21, 18),
                            target.connects(1, 0),
                            target.connects(7, 10)))
                    .containsExactly(true, false, false, false);
            assertThat(target.objection(Circuit.builder(27).cx(21, 18).build()))
                    .get()
                    .asString()
                    .contains("only [ecr]");
            // The backend keeps the target that it has, while the device loses its cx gates.
            Target.Link link = target.linkGates().stream()
                    .filter(own -> own.gate() == GateType.CX)
                    .findFirst()
                    .orElseThrow()
                    .link();
            Circuit bell = Qasm.parse("include \"stdgates.inc\"; bit c; h $A; cx $A, $B; c = measure $B;"
                    .replace("A", "" + link.first())
                    .replace("B", "" + link.second()));
            JsonNodes.values(configuration.get("gates"))
                    .filter(gate -> gate.get("name").asText().equals("cx"))
                    .forEach(gate -> ((ObjectNode) gate)
                            .putArray("coupling_map")
                            .addArray()
                            .add(21)
                            .add(18));
            mock.server().addDevice("cairo", configuration.toString(), properties.toString());
            assertThatThrownBy(() -> backend.run(bell, 1)).hasMessageContaining("not supported by the target system");
        }
    }
}
