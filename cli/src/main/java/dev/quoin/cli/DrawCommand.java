package dev.quoin.cli;

import dev.quoin.circuit.Circuit;
import dev.quoin.compile.Compiler;
import dev.quoin.compile.Target;
import dev.quoin.draw.DeviceMap;
import dev.quoin.draw.Diagram;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "draw", description = "Draws a circuit as text or SVG, or a device as SVG.", sortOptions = false)
final class DrawCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "An OpenQASM 2 or 3 program, or - for standard input.")
    @Nullable
    String file;

    @Option(
            names = "--device",
            paramLabel = "ID|FILE.json",
            description = "Draw this device with its errors, and where the compiler puts FILE on it. It needs --svg.")
    @Nullable
    String device;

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
        if (device != null) {
            drawDevice(device);
            return 0;
        } else if (file == null) {
            throw new IllegalArgumentException("there is nothing to draw; give a FILE, or --device");
        }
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

    private void drawDevice(String name) {
        if (svg == null) {
            throw new IllegalArgumentException("a device is drawn as a picture only; add --svg FILE");
        }
        Target target = CircuitOptions.target(name);
        DeviceMap map = DeviceMap.of(target);
        if (file != null) {
            map = map.with(Compiler.to(target)
                    .compile(program.read(file, parameters, console))
                    .circuit());
        }
        Pictures.write(svg, map.svg(), console);
    }
}
