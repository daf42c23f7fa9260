package dev.replan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.replan.files.sheet.Hints;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Weights;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShopFilesTest {
    private static final String PLAIN = "2 2\n0 3 1 4\n1 5 0 6\n";

    private static Shop read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private static Shop read(byte[] content) {
        return ShopFiles.read(content, "bench", Hints.NONE).value();
    }

    private static String describe(Shop shop) {
        return shop.machines().stream().map(Machine::id).collect(Collectors.joining(","))
                + shop.orders().stream()
                        .map(order -> " " + order.id()
                                + order.operations().stream()
                                        .map(step -> step.id() + ":"
                                                + step.options().stream()
                                                        .map(option -> option.machine() + "/"
                                                                + option.duration()
                                                                        .toSeconds())
                                                        .collect(Collectors.joining("|")))
                                        .toList())
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "#+++\n# instance x\n2 2\n0 3 1 4 # first\n\n1 5 0 6",
                " +++++\n instance x\n +++++\n Someone's 2x2 instance\n 2 2\r\n 0\t3 1 4\r\n 1 5 0 6\r\n +++++",
                "2 2\n0 3 1 4 -1 -1\n1 5 0 6 -1 -1\n",
                "2 2\n2 1 0 3 1 1 4\n2 1 1 5 1 0 6\n"
            })
    void formatsThatCountMachinesFromZero(String text) {
        Shop shop = read(text);

        assertThat(describe(shop)).isEqualTo("M0,M1 J1[1:M0/3, 2:M1/4] J2[1:M1/5, 2:M0/6]");
        assertThat(shop.now()).isEqualTo("2000-01-01T00:00:00Z");
        assertThat(shop.policy().weights()).isEqualTo(Weights.MAKESPAN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 2\n1 3 2 4\n2 5 1 6\n",
                "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound\n2 2 840612802 398197754 11 9\nTimes\n3 4\n5 6\nMachines\n1 2\n2 1\n",
                "2 2 1.0\n2 1 1 3 1 2 4\n2 1 2 5 1 1 6\n"
            })
    void formatsThatCountMachinesFromOne(String text) {
        assertThat(describe(read(text))).isEqualTo("M1,M2 J1[1:M1/3, 2:M2/4] J2[1:M2/5, 2:M1/6]");
    }

    @Test
    void flexibleFilesHaveAlternatives() {
        assertThat(describe(read("1 3 2\n1 2 1 7 3 9\n"))).isEqualTo("M1,M2,M3 J1[1:M1/7|M3/9]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadWithOrWithoutAByteOrderMark(String charset) {
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(read((mark + PLAIN).getBytes(Charset.forName(charset)))).isEqualTo(read(PLAIN));
            assertThat(read((mark + "{\"id\": \"Fräse\", \"machines\": [], \"orders\": []}")
                                    .getBytes(Charset.forName(charset)))
                            .id())
                    .isEqualTo("Fräse");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 2;0 3 1 4 | line 1: announces 2 jobs",
                "2 2;0 3 1 4;1 5 7 6 | line 3, number 3: expected a machine from 0 to 2",
                "2 2;0 3 1 4;1 5 0 x | line 3, number 4: expected a duration",
                "2 2;0 3 1 4;1 5 0 | line 3: ends where a duration was expected",
                "2 2;0 3 1 4;1 5 2 6 | both machine 0 and machine 2",
                "Dear planner | neither a JSON shop file, nor a sheet"
            })
    void aFaultIsNamedWithItsFileAndLine(String lines, String problem, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.txt"), lines.replace(';', '\n'));

        assertThatThrownBy(() -> ShopFiles.read(file))
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(problem);
    }

    @Test
    void damagedUtf8IsNotTakenForACodePage() {
        byte[] content = ("{\"id\": \"" + "Fräse".repeat(12) + "\",\n\"x\": \"?\"}").getBytes(UTF_8);
        content[content.length - 3] = (byte) 0xE4;

        assertThatThrownBy(() -> read(content)).hasMessageStartingWith("line 2: not valid UTF-8");
    }

    @Test
    void aGzippedFileReadsLikeThePlainOne(@TempDir Path folder) throws IOException {
        byte[] text = "2 2\n0 3 1 4\n1 5 0 6\n".getBytes(UTF_8);
        Path packed = folder.resolve("tiny.txt.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(text);
        }
        assertThat(ShopFiles.read(packed)).isEqualTo(ShopFiles.read(Files.write(folder.resolve("tiny.txt"), text)));
        Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 15));
        assertThatThrownBy(() -> ShopFiles.read(packed))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cut off");
    }
}
