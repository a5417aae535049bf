package dev.quoin.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quoin.backend.internal.simulation.ReadyPlan;
import dev.quoin.backend.internal.simulation.SearchingSimulator;
import dev.quoin.circuit.Circuit;
import dev.quoin.circuit.PauliSum;
import dev.quoin.reference.PlainSimulator;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private static final Request REQUEST =
            Request.of(Circuit.builder(2).h(0).cx(0, 1).measureAll().build()).seed(1);

    private final List<String> asked = new ArrayList<>();

    /** It finds a plan of cost 7 once it has the effort that it needs. */
    private final class Searching extends Simulator implements SearchingSimulator {
        private final double needs;

        Searching(String id, double needs) {
            super(id);
            this.needs = needs;
        }

        @Override
        protected Plan plan(Request request) {
            throw new AssertionError("auto must search");
        }

        @Override
        public Plan search(Request request, double effort) {
            asked.add(id() + (request.tolerance().isPresent() ? " roughly" : ""));
            if (effort < needs) {
                throw new UnsupportedRequestException("not yet");
            }
            return new ReadyPlan(7, 0, progress -> Result.builder(id(), List.of()));
        }
    }

    private double cost(Request request, Simulator... simulators) {
        return Planner.among(List.of(simulators)).plan(request).cost();
    }

    @Test
    void aCheapPlanIsTakenWithNoSearch() {
        assertThat(cost(REQUEST, new Searching("a", 0), new PlainSimulator("plain", 2, 1000, 0)))
                .isEqualTo(1000);
        assertThat(asked).isEmpty();
    }

    @Test
    void anEasyAnswerDoesNotWaitForAnotherSearchToGiveUp() {
        assertThat(cost(
                        REQUEST.observable(PauliSum.parse("Z0")),
                        new Searching("hard", 1e20),
                        new Searching("easy", 1e8)))
                .isEqualTo(7);
        assertThat(asked).containsExactly("hard", "easy", "hard", "easy");
    }

    @Test
    void searchingTakesOnlyAShareOfAKnownPlansTime() {
        assertThat(cost(REQUEST, new Searching("a", 1e9), new PlainSimulator("plain", 2, 2e10, 0)))
                .isEqualTo(2e10);
        assertThat(cost(REQUEST, new Searching("a", 1e8), new PlainSimulator("plain", 2, 2e10, 0)))
                .isEqualTo(7);
    }

    @Test
    void aToleranceIsUsedOnlyWhenNothingExactIsFound() {
        cost(REQUEST.tolerance(1e-3), new Searching("a", 1e9));
        assertThat(asked).containsExactly("a");

        cost(REQUEST.tolerance(1e-3), new Searching("b", 5e9));
        assertThat(asked).endsWith("b", "b roughly");
        assertThatThrownBy(() -> cost(REQUEST, new Searching("b", 5e9), new PlainSimulator("plain", 1, 1, 0)))
                .hasMessage("no local simulator can run this\n  b: not yet\n  plain: too wide");
        assertThatThrownBy(() -> REQUEST.tolerance(0)).hasMessageContaining("above 0");
    }
}
