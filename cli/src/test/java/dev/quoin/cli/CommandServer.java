package dev.quoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;

/** For {@code .ci/circuits}: runs commands that arrive on a Unix socket, so that hundreds of them share one warm JVM. */
final class CommandServer {
    private static final ObjectMapper JSON = new ObjectMapper();

    private CommandServer() {}

    public static void main(String[] args) throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(args[0]));
            while (true) {
                SocketChannel client = server.accept();
                new Thread(null, () -> answer(client), "command", 16 << 20).start();
            }
        }
    }

    /** Reads a list of arguments, and answers with a list of the exit status, the output and the errors. */
    private static void answer(SocketChannel client) {
        try (client) {
            String[] args = JSON.readValue(Channels.newInputStream(client).readAllBytes(), String[].class);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            StringWriter err = new StringWriter();
            int status = Main.run(Console.of(InputStream.nullInputStream(), out, new PrintWriter(err), false), args);
            JSON.writeValue(Channels.newOutputStream(client), List.of(status, out.toString(UTF_8), err.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
