package dev.quoin.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program that ran to its end: what it printed, its wall time, and its peak resident memory where Linux tells. */
record Finished(String output, double seconds, long peakBytes) {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    static Finished run(Map<String, String> environment, Object... command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("quoin", ".out");
        try {
            ProcessBuilder builder = new ProcessBuilder(
                            Arrays.stream(command).map(String::valueOf).toList())
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT);
            builder.environment().putAll(environment);
            long start = System.nanoTime();
            Process process = builder.start();
            long peak = 0;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, peak(process));
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            if (process.exitValue() != 0) {
                throw new IOException(builder.command() + " exited with " + process.exitValue());
            }
            return new Finished(Files.readString(output), seconds, peak);
        } finally {
            Files.delete(output);
        }
    }

    /** The run with the least wall time. */
    static Finished best(int runs, Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        Finished best = run(environment, command);
        for (int i = 1; i < runs; i++) {
            Finished next = run(environment, command);
            best = next.seconds < best.seconds ? next : best;
        }
        return best;
    }

    private static long peak(Process process) {
        try {
            Matcher matcher = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            return matcher.find() ? 1024 * Long.parseLong(matcher.group(1)) : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    /** Writes a seeded workload to a temporary file, in OpenQASM or a peer's format. */
    static Path workload(String name, int qubits, String format) throws IOException, InterruptedException {
        return Files.writeString(
                temporary("." + format),
                run(Map.of(), "python3", Benchmarks.SHARED.resolve("bench/workloads.py"), name, qubits, "--as", format)
                        .output);
    }

    static Path temporary(String suffix) throws IOException {
        Path file = Files.createTempFile("quoin", suffix);
        file.toFile().deleteOnExit();
        return file;
    }
}
