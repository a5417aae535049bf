package dev.quoin.cli;

import dev.quoin.backend.Backends;
import dev.quoin.backend.JobFailedException;
import dev.quoin.backend.JobNotFollowedException;
import dev.quoin.backend.OutcomeUnknownException;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.SourceException;
import dev.quoin.remote.spi.ServiceException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of the {@code quoin} command. */
@Command(
        name = "quoin",
        description = "Compiles and runs quantum circuits.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpAutoWidth = false,
        usageHelpWidth = 100)
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int UNDECIDED = 3;

    private Main() {}

    /** Runs the command and exits with its status. */
    public static void main(String[] args) {
        // The library's warnings come through the JDK's logging, whose own format is for servers.
        System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "warning: %5$s%n");
        Rehearsal rehearsal = new Rehearsal();
        if (args.length > 0 && args[0].equals("run") && Runtime.getRuntime().availableProcessors() > 1) {
            rehearsal.start();
        }
        System.exit(run(Console.system(), rehearsal, args));
    }

    static int run(Console console, String... args) {
        return run(console, new Rehearsal(), args);
    }

    private static int run(Console console, Rehearsal rehearsal, String... args) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("run", () -> new RunCommand(console));
        commands.put("compile", () -> new CompileCommand(console));
        commands.put("verify", () -> new VerifyCommand(console));
        commands.put("draw", () -> new DrawCommand(console));
        commands.put("sample", () -> new SampleCommand(console));
        commands.put("code", () -> new CodeCommand(console));
        commands.put("dem", () -> new DemCommand(console));
        commands.put("threshold", () -> new ThresholdCommand(console));
        commands.put("estimate", () -> new EstimateCommand(console));
        commands.put("backends", () -> new BackendsCommand(console));
        commands.put("jobs", () -> new JobsCommand(console));
        commands.put("mock", () -> new MockCommand(console));
        commands.put("snapshot", () -> new SnapshotCommand(console));
        commands.put("completion", CompletionCommand::new);
        // Reading a command's options takes time, so only the one that is named is set up.
        if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
            commands.keySet().retainAll(Set.of(args[0]));
        }
        CommandLine command = new CommandLine(new Main());
        // picocli works the version out at once, and that loads the SIMD kernels.
        if (Arrays.stream(args).anyMatch(arg -> arg.equals("--version") || arg.equals("-V"))) {
            rehearsal.await();
            command.getCommandSpec().version(version());
        }
        commands.values().forEach(each -> command.addSubcommand(each.get()));
        command.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> {
                    rehearsal.await();
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, given) -> {
                    UsageErrors.explain(e, console.err());
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((e, where, parsed) -> report(e, console));
        int status;
        try {
            status = command.execute(args);
        } catch (OutOfMemoryError e) {
            status = report(
                    new JobFailedException(
                            "out of memory; give Java more with QUOIN_JAVA_OPTS=-Xmx..., or use a smaller circuit"),
                    console);
        }
        if (console.out().checkError() && status == 0) {
            status = report(new JobFailedException("the output could not be written in full"), console);
        }
        console.err().flush();
        return status;
    }

    private static int report(Exception e, Console console) {
        if (e instanceof SourceException) {
            console.err().println(e.getMessage());
        } else if (e instanceof QuoinException
                || e instanceof IllegalArgumentException
                || e instanceof CancellationException) {
            console.err().println("error: " + e.getMessage());
        } else {
            console.err().println("error: Quoin itself is at fault here; please report this, with the input: " + e);
            Arrays.stream(e.getStackTrace())
                    .findFirst()
                    .ifPresent(place -> console.err().println("  in " + place));
            return FAILED;
        }
        boolean failed = e instanceof JobFailedException
                || e instanceof CancellationException
                || (e instanceof ServiceException failure && failure.isTransient());
        return e instanceof OutcomeUnknownException || e instanceof JobNotFollowedException
                ? UNDECIDED
                : failed ? FAILED : BAD_INPUT;
    }

    private static String[] version() {
        return new String[] {
            "quoin " + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)"),
            "Java " + Runtime.version(),
            "statevector: " + Backends.provider("statevector").description()
        };
    }
}
