package dev.replan.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each release's documented program is compiled and run, with Replan's libraries and Jackson alone. */
class ReleasedProgramsTest {
    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("../../compatibility"))) {
            return folders.filter(folder -> folder.getFileName().toString().startsWith("format-"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsProgramPrintsWhatItDid(Path release) throws IOException {
        String libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.matches(
                        ".*(jackson-(core|databind|annotations)|target.classes$|target.shop-\\w+-[\\d.]+jar).*"))
                .collect(Collectors.joining(File.pathSeparator));
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        libraries,
                        release.resolve("Program.java").toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(program.getInputStream().readAllBytes(), UTF_8))
                .isEqualToNormalizingNewlines(Files.readString(release.resolve("Program.txt")));
    }
}
