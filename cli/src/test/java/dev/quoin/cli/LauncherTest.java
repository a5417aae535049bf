package dev.quoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quoin.reference.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LauncherTest {
    /** The JVM says nothing when a flag names a class that is not there. */
    @Test
    void eachClassThatTheLauncherNamesExists() throws IOException {
        String script = Files.readString(Cases.project("cli/src/main/dist/bin/quoin"));
        List<String> names = Pattern.compile("dev\\.quoin[\\w.{},]+")
                .matcher(script)
                .results()
                .flatMap(name -> Stream.of("Double", "Float")
                        .map(precision -> name.group().replace("{Double,Float}", precision)))
                .distinct()
                .toList();
        assertThat(names).hasSize(4);
        for (String name : names) {
            assertThat(Main.class.getClassLoader().getResource(name.replace('.', '/') + ".class"))
                    .as(name)
                    .isNotNull();
        }
    }
}
