import dev.quoin.remote.mock.MockServer;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** Serves every provider's mock until its input ends. It writes their settings to a folder, and prints IBM's variables. */
class Mocks {
    public static void main(String[] args) throws IOException {
        for (String provider : List.of("aqt", "azure", "braket", "ibm", "ionq", "iqm")) {
            MockServer server = MockServer.start(provider);
            Properties settings = new Properties();
            settings.putAll(server.settings());
            try (Writer out = Files.newBufferedWriter(Path.of(args[0], provider))) {
                settings.store(out, null);
            }
            if (provider.equals("ibm")) {
                server.environment().forEach((name, value) -> System.out.println(name + "=" + value));
            }
        }
        System.out.close();
        System.in.readAllBytes();
    }
}
