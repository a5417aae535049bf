package dev.quoin.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            SynthesisBenchmark.class,
            TCountBenchmark.class,
            GrowthBenchmark.class,
            SparkBenchmark.class,
            ShorBenchmark.class,
            StateVectorBenchmark.class,
            StabilizerBenchmark.class,
            DecodingBenchmark.class,
            RoutingBenchmark.class,
            CompileTimeBenchmark.class,
            JobsBenchmark.class,
            WideBenchmark.class,
            DevicesBenchmark.class,
            MitigationBenchmark.class,
            KernelBenchmark.class,
            ReleaseBenchmark.class
        })
public final class Benchmarks {
    static final Path ROOT = Path.of(System.getProperty("quoin.root", "."));
    static final Path SHARED = ROOT.resolve("../shared").normalize();

    private Benchmarks() {}

    /** Runs the benchmark that the arguments name. */
    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    static void heading(String... cells) {
        row((Object[]) cells);
        System.out.println("|" + "---|".repeat(cells.length));
    }

    /** Doubles get three significant digits. */
    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells)
                .map(cell -> cell instanceof Double value ? String.format(Locale.ROOT, "%.3g", value) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
