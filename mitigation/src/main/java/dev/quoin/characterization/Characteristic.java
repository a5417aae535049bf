package dev.quoin.characterization;

import dev.quoin.draw.Chart;
import dev.quoin.draw.DataPoint;
import java.util.List;

/**
 * A figure that was fitted to a decay.
 *
 * @param value the error or the time
 * @param standardError its standard error
 * @param points what was measured; in interleaved benchmarking, with the gate
 * @param chart a picture of the points and the fit
 */
public record Characteristic(double value, double standardError, List<DataPoint> points, Chart chart) {
    /** Copies the points. */
    public Characteristic {
        points = List.copyOf(points);
    }
}
