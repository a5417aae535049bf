package dev.quoin.remote.aqt.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.quoin.circuit.QuoinException;
import dev.quoin.circuit.internal.Source;
import dev.quoin.remote.spi.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What AQT's own tools keep in {@code ~/.aqt}. A file is read only when something is wanted from it. */
final class AqtFiles {
    private final Settings settings;

    AqtFiles(Settings settings) {
        this.settings = settings;
    }

    /** A key of {@code config}, at its top or under {@code [default]}. */
    Optional<String> config(String key) {
        return file("config")
                .map(AqtFiles::parse)
                .map(all -> (all.has("default") ? all.get("default") : all)
                        .path(key)
                        .asText("")
                        .strip())
                .filter(value -> !value.isEmpty());
    }

    /** The token that a login left. */
    Optional<String> accessToken() {
        return file("access_token")
                .map(file -> Source.read(file).text().strip())
                .filter(token -> !token.isEmpty())
                .map(settings::conceal);
    }

    private Optional<Path> file(String name) {
        return settings.home().map(home -> home.resolve(".aqt").resolve(name)).filter(Files::exists);
    }

    private static JsonNode parse(Path file) {
        try {
            return new TomlMapper().readTree(Source.read(file).text());
        } catch (JsonProcessingException e) {
            // The parser's own message may quote the line, and so the secret.
            JsonLocation place = e.getLocation();
            throw new QuoinException(file + (place == null ? "" : ":" + place.getLineNr())
                    + ": this is not valid TOML; write each line like client_id = \"...\"");
        }
    }
}
