package dev.quoin.synthesis.internal.solovaykitaev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.circuit.Matrix;
import dev.quoin.reference.RandomCircuits;
import org.junit.jupiter.api.Test;

class QuaternionTest {
    @Test
    void productsAndInversesAreThoseOfTheMatrices() {
        RandomCircuits random = new RandomCircuits(1);
        Matrix a = random.matrix(1);
        Matrix b = random.matrix(1);
        Quaternion rest = Quaternion.of(a)
                .times(Quaternion.of(b))
                .times(Quaternion.of(a.times(b)).inverse());
        assertThat(new double[] {Math.abs(rest.w()), rest.x(), rest.y(), rest.z()})
                .containsExactly(new double[] {1, 0, 0, 0}, within(1e-14));
    }
}
