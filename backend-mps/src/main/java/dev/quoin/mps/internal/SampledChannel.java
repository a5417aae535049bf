package dev.quoin.mps.internal;

import static java.util.Objects.requireNonNull;

import dev.quoin.backend.internal.reduction.Block;
import dev.quoin.circuit.Matrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Draws one Kraus operator for each step of a block, as a trajectory does (Dalibard, Castin and Mølmer, Phys. Rev. Lett. 68,
 * 580, 1992). Nearly always each step takes its likeliest operator. That has at least some probability in every state, so the
 * state need seldom be looked at (Isakov et al., arXiv:2111.02396).
 */
final class SampledChannel {
    /** Each step's operators, with the likeliest first. */
    private final List<List<Matrix>> stages = new ArrayList<>();

    private final double[] likeliest;
    /** A lower bound on the probability of {@link #likeliest}. */
    private final double assured;

    SampledChannel(Block block) {
        Matrix product = null;
        for (List<Matrix> kraus : block.stages()) {
            List<Matrix> sorted = new ArrayList<>(kraus);
            sorted.sort(Comparator.comparingDouble(operator -> -weight(operator)));
            stages.add(sorted);
            product = product == null ? sorted.get(0) : sorted.get(0).times(product);
        }
        requireNonNull(product);
        likeliest = product.toArray();
        assured = block.unitary().isPresent()
                ? 1
                : lowestEigenvalueBound(product.adjoint().times(product));
    }

    private static double weight(Matrix operator) {
        double sum = 0;
        for (double part : operator.toArray()) {
            sum += part * part;
        }
        return sum;
    }

    /** By Gershgorin's theorem. */
    private static double lowestEigenvalueBound(Matrix hermitian) {
        double bound = 1;
        for (int row = 0; row < hermitian.size(); row++) {
            double edge = 0;
            for (int column = 0; column < hermitian.size(); column++) {
                edge += (row == column ? 1 : -1) * hermitian.get(row, column).abs();
            }
            bound = Math.min(bound, edge);
        }
        return bound;
    }

    boolean isUnitary() {
        return stages.size() == 1 && stages.get(0).size() == 1;
    }

    /** Whether it is a gate that commutes with Z on each qubit. */
    boolean isDiagonal() {
        return isUnitary() && stages.get(0).get(0).isDiagonal(1e-15);
    }

    /** The product of each step's likeliest operator, as {@link Matrix#toArray} gives it. */
    double[] likeliest() {
        return likeliest;
    }

    /** The product of the operators drawn for a state with this density matrix. */
    double[] draw(Supplier<Matrix> density, SplittableRandom random) {
        double point = random.nextDouble();
        if (point < assured) {
            return likeliest;
        }
        Matrix state = density.get();
        Matrix product = Matrix.identity(state.qubits());
        // All paths share the one random point, and the likeliest path has the bottom of its range.
        for (List<Matrix> kraus : stages) {
            Matrix chosen = product;
            double within = 0;
            for (Matrix operator : kraus) {
                Matrix candidate = operator.times(product);
                double probability = candidate
                        .times(state)
                        .times(candidate.adjoint())
                        .trace()
                        .re();
                if (probability > Truncation.ZERO) {
                    chosen = candidate;
                    within = Math.min(point, Math.nextDown(probability));
                }
                point -= probability;
                if (point < 0 && probability > Truncation.ZERO) {
                    break;
                }
            }
            product = chosen;
            point = Math.max(0, within);
        }
        return product.toArray();
    }
}
