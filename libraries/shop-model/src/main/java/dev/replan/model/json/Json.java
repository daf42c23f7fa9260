package dev.replan.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The one JSON configuration, for plans, shops and everything that the services exchange or store. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, writing(UtcSeconds::write))
                    .addDeserializer(Instant.class, reading(parser -> {
                        String text = parser.getText();
                        return UtcSeconds.read(text).orElseGet(() -> Instant.parse(text));
                    }))
                    .addSerializer(
                            double.class,
                            writing((number, out) ->
                                    out.writeNumber(BigDecimal.valueOf(number).stripTrailingZeros())))
                    .addSerializer(ZoneId.class, ToStringSerializer.instance)
                    .addSerializer(LocalTime.class, ToStringSerializer.instance)
                    .setSerializerModifier(new FileShape())
                    .addDeserializer(Shop.class, reading(parser -> ShopReader.readStored(parser.readValueAsTree())))
                    .addDeserializer(Order.class, readingField(order -> OrderReader.order(order, ZoneOffset.UTC)))
                    .addDeserializer(
                            Product.class,
                            readingField(
                                    product -> RecordReader.of(Product.class).read(product, ZoneOffset.UTC)))
                    .addSerializer(
                            Reference.class, writing((reference, out) -> out.writeObject(ReferenceEntry.of(reference))))
                    .addDeserializer(
                            Reference.class, readingField(reference -> ReferenceEntry.read(reference, ZoneOffset.UTC)))
                    .addSerializer(
                            Duration.class,
                            writing((duration, out) -> out.writeNumber(Durations.exactSeconds(duration))))
                    .addDeserializer(Duration.class, readingField(Field::duration)))
            .build();

    private Json() {}

    /** Parses users' JSON, or throws {@link InvalidInputException} with the line and column of the fault. */
    public static JsonNode parse(byte[] json) {
        return parsed(json, false).get(0);
    }

    /** As {@link #parse}, for one or more documents that follow each other. */
    public static List<JsonNode> parseAll(byte[] json) {
        return parsed(json, true);
    }

    private static List<JsonNode> parsed(byte[] json, boolean several) {
        Limits.requireBytes(json.length);
        try (JsonParser measured = MAPPER.createParser(json);
                JsonParser parser = MAPPER.createParser(json)) {
            JsonSize.check(measured);
            parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            List<JsonNode> documents = new ArrayList<>();
            while (parser.nextToken() != null) {
                if (!several && !documents.isEmpty()) {
                    throw SyntaxErrors.at(parser.currentTokenLocation(), "more follows the end of the document");
                }
                documents.add(MAPPER.readTree(parser));
            }
            if (documents.isEmpty()) {
                throw new InvalidInputException("not JSON: it is empty");
            }
            return documents;
        } catch (JsonProcessingException e) {
            throw SyntaxErrors.explain(e);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("not valid JSON: a number's exponent is too large");
        } catch (IOException e) {
            throw new InvalidInputException("not valid JSON: it is not text in UTF-8, UTF-16 or UTF-32");
        }
    }

    /** Reads what {@link #write} wrote. */
    public static <T> T read(byte[] json, Class<T> type) {
        try {
            return MAPPER.readValue(json, type);
        } catch (IOException e) {
            throw new InvalidInputException("not a " + type.getSimpleName() + ": " + ReadErrors.explain(e));
        }
    }

    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@link #write(Object)}, and quicker for a value that holds a shop much like the last one. */
    public static byte[] write(Object value, JsonCache cache) {
        try {
            return MAPPER.writer().withAttribute(JsonCache.class, cache).writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String pretty(Object value) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As JSON text, cut off after {@code length} bytes. */
    public static String beginning(JsonNode value, int length) {
        byte[] json = write(value);
        return json.length <= length ? new String(json, UTF_8) : new String(json, 0, length, UTF_8) + "…";
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static JsonNode tree(Object value) {
        return parse(write(value));
    }

    /** As {@link #tree}, without the limits and checks that users' JSON needs. */
    public static JsonNode ownTree(Object value) {
        return read(write(value), JsonNode.class);
    }

    /** A record's components as they are written. A native image allows no reflection but Jackson's. */
    static List<BeanPropertyDefinition> propertiesOf(Class<?> record) {
        return MAPPER.getSerializationConfig()
                .introspect(MAPPER.constructType(record))
                .findProperties();
    }

    private interface Parsing<T> {
        T read(JsonParser parser) throws IOException;
    }

    private interface Writing<T> {
        void write(T value, JsonGenerator out) throws IOException;
    }

    private static <T> JsonDeserializer<T> reading(Parsing<T> parsing) {
        return new JsonDeserializer<>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                return parsing.read(parser);
            }
        };
    }

    private static <T> JsonDeserializer<T> readingField(Function<Field, T> reader) {
        return reading(parser -> Field.read(parser.readValueAsTree(), "", reader));
    }

    private static <T> JsonSerializer<T> writing(Writing<T> writing) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                writing.write(value, out);
            }
        };
    }
}
