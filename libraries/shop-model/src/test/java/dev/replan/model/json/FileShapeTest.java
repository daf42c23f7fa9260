package dev.replan.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileShapeTest {
    @Test
    void aShopWithEveryFieldIsWrittenAsItWasStored() throws IOException {
        byte[] stored = Json.write(Json.parse(Files.readAllBytes(Path.of("src/test/resources/every-field.json"))));
        Shop shop = Json.read(stored, Shop.class);

        assertThat(Json.write(shop)).asString(UTF_8).isEqualTo(new String(stored, UTF_8));
        assertThat(Json.write(shop, new JsonCache())).isEqualTo(stored);
    }

    @Test
    void aFileAndTheFactoryMethodsHaveTheSameDefaults() {
        Shop read = Json.read(Fixtures.json("""
                {'id': 's', 'machines': [{'id': 'm'}], 'resources': [{'id': 'p'}],
                 'orders': [{'id': 'A', 'operations': [{'id': '1', 'machine': 'm', 'needs': [{'resource': 'p'}]}]}]}"""), Shop.class);
        Option option = Option.of("m", Duration.ZERO).withNeeds(List.of(Need.of("p")));

        assertThat(read)
                .isEqualTo(Shop.builder("s")
                        .machines(List.of(Machine.named("m")))
                        .resources(List.of(Resource.person("p")))
                        .orders(List.of(Order.of("A", List.of(Operation.of("1", List.of(option))))))
                        .build());
    }

    @Test
    void timesAndDurationsAreKnownByTheirNamesInAFile() {
        assertThat(FileField.namesOfType(Instant.class))
                .contains("due", "release", "at", "from", "until", "start", "since");
        assertThat(FileField.namesOfType(Duration.class))
                .contains("duration", "perUnit", "wait", "leadTime", "remaining", "frozenFor")
                .doesNotContain("waitAfter", "quantity");
    }
}
