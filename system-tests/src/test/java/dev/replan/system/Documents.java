package dev.replan.system;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.Yaml;

/** Reads the repository's YAML and JSON files. */
final class Documents {
    private Documents() {}

    static JsonNode read(Path file) throws IOException {
        return readAll(file).get(0);
    }

    /** With anchors and merge keys resolved. */
    static List<JsonNode> readAll(Path file) throws IOException {
        List<JsonNode> documents = new ArrayList<>();
        new Yaml().loadAll(Files.readString(file)).forEach(document -> documents.add(Json.tree(document)));
        return documents;
    }
}
