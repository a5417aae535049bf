package hello;

import dev.quoin.backend.Backend;
import dev.quoin.backend.Backends;
import dev.quoin.circuit.Circuit;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/** Runs a circuit at each provider that has a file of settings in a folder. */
public class Providers {
    public static void main(String[] args) throws IOException, InterruptedException, ExecutionException {
        for (File file : new File(args[0]).listFiles()) {
            Properties stored = new Properties();
            try (Reader in = Files.newBufferedReader(file.toPath())) {
                stored.load(in);
            }
            Map<String, String> settings = new HashMap<>();
            stored.stringPropertyNames().forEach(name -> settings.put(name, stored.getProperty(name)));
            // In a Spring Boot jar, the class loader of the common pool cannot see the application.
            FutureTask<Backend> opening =
                    new FutureTask<>(() -> Backends.open(file.getName() + ":least-busy", settings));
            ForkJoinPool.commonPool().execute(opening);
            try (Backend backend = opening.get()) {
                System.out.println(backend.run(Circuit.builder(2).x(0).build(), 10).counts());
            }
        }
    }
}
