package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.draw.Diagram;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "draw", description = "Draws a circuit as text or SVG.", sortOptions = false)
final class DrawCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "An OpenQASM 2 or 3 program, or - for standard input.")
    String file = "";

    @Option(
            names = "--svg",
            paramLabel = "FILE",
            description = "Write a picture there, in place of text: PNG if its name ends in .png, and otherwise SVG.")
    @Nullable
    String svg;

    @Option(
            names = "--width",
            paramLabel = "N",
            description = "Where text wraps (default: the terminal's width, or 100).")
    int width = Integer.getInteger("quoin.columns", 100);

    @Option(names = "--ascii", description = "Use ASCII alone (default: unless the locale is UTF-8).")
    boolean ascii;

    @Option(names = "--expand", description = "Draw the gates inside sub-circuits.")
    boolean expand;

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "A value for an input. Repeat it for each.")
    Map<String, Double> parameters = new LinkedHashMap<>();

    @Mixin
    ProgramOptions program = new ProgramOptions();

    DrawCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Circuit circuit = program.read(file, parameters, console);
        Diagram diagram = Diagram.of(expand ? circuit.inline() : circuit);
        // A file or a pipe always gets UTF-8; only a terminal may be unable to show it.
        boolean plain = ascii
                || (System.getProperty("quoin.columns") != null
                        && !"UTF-8".equals(System.getProperty("native.encoding")));
        if (svg != null) {
            Pictures.write(svg, diagram.svg(), console);
        } else {
            console.write("-", plain ? diagram.ascii(width) : diagram.text(width));
        }
        return 0;
    }
}
