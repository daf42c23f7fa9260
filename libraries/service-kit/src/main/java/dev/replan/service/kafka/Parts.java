package dev.replan.service.kafka;

import dev.replan.events.message.Topics;
import dev.replan.model.shop.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Where the parts of a large value are stored. As a header it reads {@code 9f3a01c2 2@1041 2@1042}: the value's CRC-32,
 * then each part's partition and offset.
 */
record Parts(long checksum, List<Place> places) {
    /** With its key and headers, a part fits any topic that takes 1 MB, even if it does not compress. */
    static final int BYTES = 512 << 10;

    private static final int MAX_PARTS = Limits.BYTES / BYTES + 1;
    private static final Pattern HEADER = Pattern.compile("[0-9a-f]{1,8}( \\d{1,9}@\\d{1,18}){1," + MAX_PARTS + "}");

    /** One part's. */
    record Place(int partition, long offset) {}

    /** Parts are kept as long as the records that stand for them are needed, which for events is far longer. */
    static String topicFor(String topic) {
        return topic.equals(Topics.EVENTS) ? Topics.EVENT_PARTS : Topics.PARTS;
    }

    static List<byte[]> cut(byte[] value) {
        return IntStream.iterate(0, start -> start < value.length, start -> start + BYTES)
                .mapToObj(start -> Arrays.copyOfRange(value, start, Math.min(value.length, start + BYTES)))
                .toList();
    }

    static long checksumOf(byte[] value) {
        CRC32 checksum = new CRC32();
        checksum.update(value);
        return checksum.getValue();
    }

    static Optional<Parts> parse(String header) {
        if (!HEADER.matcher(header).matches()) {
            return Optional.empty();
        }
        List<String> words = List.of(header.split(" ", -1));
        List<Place> places = words.stream()
                .skip(1)
                .map(word -> word.split("@", -1))
                .map(place -> new Place(Integer.parseInt(place[0]), Long.parseLong(place[1])))
                .toList();
        return Optional.of(new Parts(Long.parseLong(words.get(0), 16), places));
    }

    String header() {
        return Long.toHexString(checksum)
                + places.stream()
                        .map(place -> " " + place.partition() + "@" + place.offset())
                        .collect(Collectors.joining());
    }
}
