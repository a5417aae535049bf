import dev.quoin.circuit.Circuit;
import dev.quoin.qasm.Qasm;
import dev.quoin.qir.Qir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes each program in each format into the folder that comes first. */
class Export {
    private static final Map<String, Function<Circuit, String>> FORMATS =
            Map.of(".qasm", Qasm::write, ".ll", Qir::write);

    public static void main(String[] args) throws IOException {
        for (String file : List.of(args).subList(1, args.length)) {
            Circuit circuit = Qasm.reader().warnings(warning -> {}).read(Path.of(file));
            String name = Path.of(file).getFileName().toString().replace(".qasm", "");
            for (var format : FORMATS.entrySet()) {
                Files.writeString(
                        Path.of(args[0], name + format.getKey()),
                        format.getValue().apply(circuit));
            }
        }
    }
}
