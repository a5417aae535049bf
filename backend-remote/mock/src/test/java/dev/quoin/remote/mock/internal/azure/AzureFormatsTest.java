package dev.quoin.remote.mock.internal.azure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quoin.remote.mock.internal.server.Http;
import dev.quoin.remote.mock.internal.server.MockState;
import dev.quoin.remote.mock.internal.server.Program;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AzureFormatsTest {
    private static JsonNode run(String target, String format, String input) {
        JsonNode job = Http.object(
                "inputDataFormat",
                format,
                "outputDataFormat",
                "microsoft.quantum-results.v2",
                "inputParams",
                Http.object("shots", 2));
        Program program = AzureFormats.read(job, input, Http.object("id", target, "numQubits", 3));
        MockState mock = new MockState(Instant.EPOCH);
        mock.acceptProgram("id", target, "", job, () -> program);
        return mock.job("id").result();
    }

    /** X on qubit 0 of 3, in each provider's own bit order. */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            ionq.circuit.v1 => {"qubits":3,"circuit":[{"gate":"x","target":0}]} => {"histogram":{"1":1.0}}
            honeywell.openqasm.v1 => OPENQASM 2.0; include "qelib1.inc"; qreg q[3]; creg c[3]; x q[0]; measure q -> c; => {"c":["001","001"]}
            rigetti.quil.v1 => DECLARE ro BIT[2]|RX(pi) 1|CNOT 1 0|MEASURE 0 ro[0]|MEASURE 2 ro[1] => {"ro":[[1,0],[1,0]]}
            """)
    void eachProvidersOwnFormatRuns(String format, String input, String output) {
        assertThat(run("any", format, input.replace('|', '\n'))).hasToString(output);
    }

    /** The blocks are out of order, and the pointers are opaque. */
    private static final String ADAPTIVE = """
            define i64 @start() #0 {
            entry:
              call void @__quantum__qis__rx__body(double 0x400921FB54442D18, ptr inttoptr (i64 2 to ptr))
              call void @__quantum__qis__mresetz__body(ptr inttoptr (i64 2 to ptr), ptr null)
              %one = call i1 @__quantum__rt__read_result(ptr null)
              br i1 %one, label %yes, label %end
            end:
              %count = phi i64 [5, %entry], [%half, %yes]
              call void @__quantum__rt__tuple_record_output(i64 2, ptr null)
              call void @__quantum__rt__result_record_output(ptr null, ptr null)
              call void @__quantum__rt__int_record_output(i64 %count, ptr null)
              ret i64 0
            yes:
              %wide = zext i1 %one to i64
              %negative = sub nsw i64 %wide, 8
              %half = sdiv i64 %negative, 2
              br label %end
            }
            attributes #0 = { "entry_point" "required_num_qubits"="3" "required_num_results"="1" }
            """;

    @Test
    void adaptiveQirBranchesAndComputesWithSigns() {
        assertThat(run("quantinuum.sim", "qir.v1", ADAPTIVE).at("/Results/0/Histogram"))
                .hasToString("[{\"Outcome\":{\"Item1\":1,\"Item2\":-3},\"Display\":\"(1, -3)\",\"Count\":2}]");
    }

    @ParameterizedTest
    @CsvSource({
        "rigetti.qpu, nothing, nothing, base profile",
        "quantinuum.sim, br label %end, br label %yes, loops",
        "quantinuum.sim, qis__rx, qis__warp, warp",
        "quantinuum.sim, i64 2 to, i64 3 to, not among",
        "quantinuum.sim, entry_point, other, entry point"
    })
    void whatATargetCannotRunIsRefused(String target, String from, String to, String reason) {
        assertThatThrownBy(() -> run(target, "qir.v1", ADAPTIVE.replace(from, to)))
                .hasMessageContaining(reason);
    }
}
