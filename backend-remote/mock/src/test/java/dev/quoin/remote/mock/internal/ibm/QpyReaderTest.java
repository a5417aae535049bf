package dev.quoin.remote.mock.internal.ibm;

import static dev.quoin.remote.mock.internal.ibm.QpyWriter.angle;
import static dev.quoin.remote.mock.internal.ibm.QpyWriter.element;
import static dev.quoin.remote.mock.internal.ibm.QpyWriter.pack;
import static dev.quoin.remote.mock.internal.ibm.QpyWriter.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.Expr;
import dev.quoin.circuit.Operation;
import dev.quoin.remote.mock.internal.server.Http;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QpyReaderTest {
    private static final List<Integer> NONE = List.of();

    private static List<Operation> read(QpyWriter writer) {
        return QpyReader.read(writer.file()).get(0).circuit().operations();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 12, 13, 15, 16, 17})
    void gatesMeasurementsAndABlockLandOnTheOuterQubits(int version) {
        byte[] block = value(
                'q', new QpyWriter(version, 1, 1).add("XGate", List.of(0), NONE).circuit());
        QpyWriter writer = new QpyWriter(version, 3, 2)
                .add("RZGate", List.of(1), NONE, angle(0.25))
                .add("CZGate", List.of(2, 0), NONE)
                .add("Measure", List.of(0), List.of(1))
                .add(
                        "IfElseOp",
                        pack('\1', (short) 2, 1L),
                        pack('\0', "1"),
                        List.of(2),
                        List.of(1),
                        block,
                        value('z', new byte[0]))
                .add("Reset", List.of(0), NONE);
        assertThat(read(writer))
                .isEqualTo(Circuit.builder(3, 2)
                        .rz(0.25, 1)
                        .cz(2, 0)
                        .measure(0, 1)
                        .ifThen(Expr.bits(1).isEqualTo(1), body -> body.x(2))
                        .reset(0)
                        .build()
                        .operations());
    }

    @Test
    void aConditionMayBeAnExpression() {
        // c[0] && ~c > 1, on two bits.
        byte[] test = value(
                'x',
                pack(
                        'b', 'b', '\4', 'x', 'b', 'C', 0, 'b', 'b', (char) 10, 'u', 'u', 2, '\1', 'x', 'u', 2, 'R',
                        (short) 1, "c", 'v', 'u', 2, 'i', '\1', '\1'));
        Operation.If choice = (Operation.If)
                read(new QpyWriter(17, 1, 2).add("XGate", pack('\2', (short) 0, 0L), test, List.of(0), NONE))
                        .get(0);
        assertThat(LongStream.range(0, 4)
                        .filter(bits -> choice.condition()
                                .given(BitSet.valueOf(new long[] {bits}))
                                .isTrue()))
                .containsExactly(1L);
    }

    @Test
    void anIntegerOfNoBytesIsZero() {
        // c == 0, on two bits.
        byte[] test = value('x', pack('b', 'b', '\6', 'x', 'u', 2, 'R', (short) 1, "c", 'v', 'u', 2, 'i', '\0'));
        Operation.If choice = (Operation.If)
                read(new QpyWriter(16, 1, 2).add("XGate", pack('\2', (short) 0, 0L), test, List.of(0), NONE))
                        .get(0);
        assertThat(LongStream.range(0, 4)
                        .filter(bits -> choice.condition()
                                .given(BitSet.valueOf(new long[] {bits}))
                                .isTrue()))
                .containsExactly(0L);
    }

    @Test
    void aVectorsValuesBindInOrderOfIndex() {
        // 3 - 2 t[10], as a product and then a reversed subtraction.
        byte[] replay = pack('\2', 'p', 0L, 10L, 'i', 0L, 2L, (char) 18, 'n', 0L, 0L, 'f', 0L, 3.0);
        byte[] expression = value('e', pack(1L, (long) replay.length, replay, 'v', 'v', 0L, element(10)));
        LoadedCircuit loaded = QpyReader.read(new QpyWriter(17, 1, 1)
                        .add("RZGate", List.of(0), NONE, expression)
                        .add("RZGate", List.of(0), NONE, value('v', element(2)))
                        .file())
                .get(0);
        LoadedCircuit.Sweep sweep =
                loaded.bind(Http.parse("[[0.5, 1], [0, 2]]"), Http.parse("{\"n_qubits\":1,\"basis_gates\":[\"rz\"]}"));
        assertThat(sweep.shape()).containsExactly(2);
        assertThat(sweep.circuits().get(0).operations())
                .isEqualTo(Circuit.builder(1).rz(1, 0).rz(0.5, 0).build().operations());
    }

    @Test
    void whatNoDeviceRunsAndDamagedDataAreRefused() {
        assertThatThrownBy(() -> read(new QpyWriter(17, 1, 1).add("WhileLoopOp", List.of(0), NONE)))
                .hasMessageContaining("WhileLoopOp");
        assertThatThrownBy(() -> read(new QpyWriter(18, 1, 1))).hasMessageContaining("version 18");
        byte[] file = new QpyWriter(17, 1, 1).add("XGate", List.of(0), NONE).file();
        for (int length = 0; length < file.length; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatThrownBy(() -> QpyReader.read(cut)).isInstanceOf(Http.Refusal.class);
        }
    }
}
