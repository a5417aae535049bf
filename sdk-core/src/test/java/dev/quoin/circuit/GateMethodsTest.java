package dev.quoin.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GateMethodsTest {
    @ParameterizedTest
    @EnumSource(GateType.class)
    void theBuilderHasAMethodForEachGateWithAnglesFirst(GateType type) throws ReflectiveOperationException {
        String name =
                type == GateType.GPHASE ? "globalPhase" : type == GateType.BUILTIN_U ? "builtinU" : type.toString();
        double[] angles =
                IntStream.range(0, type.angles()).mapToDouble(i -> 0.1 + i).toArray();
        int[] qubits = IntStream.range(0, type.qubits()).map(i -> 4 - i).toArray();
        for (Class<?> kind : List.of(double.class, Expr.class)) {
            Method method = CircuitBuilder.class.getMethod(
                    name,
                    Stream.concat(
                                    Collections.nCopies(angles.length, kind).stream(),
                                    Collections.nCopies(qubits.length, int.class).stream())
                            .toArray(Class<?>[]::new));
            CircuitBuilder builder = Circuit.builder(5);
            method.invoke(
                    builder,
                    Stream.concat(
                                    Arrays.stream(angles)
                                            .<Object>mapToObj(
                                                    angle -> kind.isPrimitive() ? (Object) angle : Expr.of(angle)),
                                    Arrays.stream(qubits).boxed())
                            .toArray());
            assertThat(builder.build().operations())
                    .containsExactly(type.gate(angles).on(qubits));
        }
    }

    @Test
    void aDelayIsInSeconds() {
        assertThat(Circuit.builder(1).delay(Duration.ofMillis(1500), 0).build().operations())
                .containsExactly(new Operation.Delay(0, 1.5, Operation.Delay.Unit.SECONDS));
    }
}
