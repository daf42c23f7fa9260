package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.engine.Search;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.shop.Shop;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's Java module, compiled against the packaged engine. */
class EngineModuleTest {
    @TempDir
    Path folder;

    private String compile(String type) throws IOException {
        String modulePath = Stream.of(
                        Search.class,
                        Shop.class,
                        PlanChecker.class,
                        JsonNode.class,
                        com.fasterxml.jackson.core.JsonParser.class,
                        com.fasterxml.jackson.annotation.JsonValue.class,
                        Nullable.class)
                .map(each -> Path.of(URI.create(each.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString()))
                        .toString())
                .collect(Collectors.joining(File.pathSeparator));
        Path module =
                Files.writeString(folder.resolve("module-info.java"), "module plant { requires dev.replan.engine; }");
        Path source =
                Files.writeString(folder.resolve("User.java"), "package plant; class User { " + type + " field; }");
        StringWriter errors = new StringWriter();
        PrintWriter out = new PrintWriter(errors);
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        out,
                        out,
                        "--module-path",
                        modulePath,
                        "-d",
                        folder.resolve("classes").toString(),
                        module.toString(),
                        source.toString());
        return errors.toString();
    }

    @Test
    void theApiAndTheModelAreVisible() throws IOException {
        assertThat(compile("java.util.Map<dev.replan.engine.Search, dev.replan.model.shop.Shop>"))
                .isEmpty();
    }

    @Test
    void theInternalsAreNot() throws IOException {
        assertThat(compile("dev.replan.engine.timing.ScheduleBuilder"))
                .contains("package dev.replan.engine.timing is not visible");
    }
}
