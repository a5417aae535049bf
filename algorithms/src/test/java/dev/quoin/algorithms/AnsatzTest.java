package dev.quoin.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.fermion.Molecule;
import dev.quoin.reference.Molecules;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class AnsatzTest {
    private static final Molecule HYDROGEN = Molecule.parse(Molecules.HYDROGEN);

    private static double lowest(Circuit ansatz, PauliSum hamiltonian, UnaryOperator<Runner> settings) {
        try (Backend backend = Backends.open("statevector")) {
            return Vqe.minimize(settings.apply(Runner.on(backend).seed(1)), ansatz, hamiltonian)
                    .value()
                    .energy();
        }
    }

    @Test
    void hydrogenGoesFromIntegralsToItsEnergy() {
        PauliSum energy = HYDROGEN.hamiltonian().jordanWigner().toSum();
        assertThat(Ansatz.uccsd(HYDROGEN).parameters()).hasSize(3);
        for (Circuit ansatz : List.of(Ansatz.uccsd(HYDROGEN), Ansatz.qubitCoupledCluster(HYDROGEN))) {
            assertThat(lowest(ansatz, energy, runner -> runner)).isCloseTo(Molecules.HYDROGEN_ENERGY, within(1e-6));
        }
    }

    @Test
    void theOthersReachTheGroundStateOfTwoSpins() {
        PauliSum ising = PauliSum.parse("-Z0 Z1 - X0 - X1");
        Circuit variational = Ansatz.hamiltonianVariational(
                Circuit.builder(2).h(0).h(1).build(), List.of(PauliSum.parse("Z0 Z1"), PauliSum.parse("X0 + X1")), 1);
        for (Circuit ansatz : List.of(Ansatz.hardwareEfficient(2, 1), variational)) {
            assertThat(lowest(ansatz, ising, runner -> runner)).isCloseTo(-Math.sqrt(5), within(1e-5));
        }
        assertThat(lowest(
                        Ansatz.hardwareEfficient(2, 1),
                        ising,
                        runner -> runner.shots(1000).optimizer(Spsa.of(300))))
                .isCloseTo(-Math.sqrt(5), within(0.15));
    }
}
