package dev.replan.events.apply;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.replan.events.apply.order.OrderLog;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.FieldChange;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When each of several things was last stated, so that an older statement which arrives later does not replace it. */
public record Stamps(@JsonValue Map<String, Instant> byName) {
    public static final Stamps NONE = new Stamps(Map.of());

    private static final String PART = " > ";

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Stamps {
        byName = Collections.unmodifiableMap(new TreeMap<>(byName));
    }

    public @Nullable Instant of(String name) {
        return byName.get(name);
    }

    public Stamps with(String name, Instant time) {
        return with(List.of(name), time);
    }

    public Stamps with(Collection<String> names, Instant time) {
        if (names.isEmpty()) {
            return this;
        }
        Map<String, Instant> changed = new HashMap<>(byName);
        names.forEach(name -> changed.put(name, time));
        return new Stamps(changed);
    }

    public Stamps without(Collection<String> names) {
        if (names.stream().noneMatch(byName::containsKey)) {
            return this;
        }
        Map<String, Instant> changed = new HashMap<>(byName);
        names.forEach(changed::remove);
        return new Stamps(changed);
    }

    /** The newest of a name and of the parts of what it names. */
    public @Nullable Instant newestWithin(String name) {
        return byName.entrySet().stream()
                .filter(stamp -> stamp.getKey().equals(name) || stamp.getKey().startsWith(name + PART))
                .map(Map.Entry::getValue)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** When a change's value was last set, alone or with something that it lies in. */
    public @Nullable Instant newestAround(FieldChange change) {
        Stream<@Nullable Instant> around = IntStream.range(0, change.path().size())
                .mapToObj(length -> of(nameOf(change.entry(), change.path().subList(0, length))));
        return Stream.concat(around, Stream.ofNullable(newestWithin(nameOf(change))))
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** Without the stamps of single fields from before a time. */
    Stamps withoutPartsBefore(Instant time) {
        return without(byName.entrySet().stream()
                .filter(stamp ->
                        stamp.getKey().contains(PART) && stamp.getValue().isBefore(time))
                .map(Map.Entry::getKey)
                .toList());
    }

    public static String nameOf(FieldChange change) {
        return nameOf(change.entry(), change.path());
    }

    /** An order has stamps of its own, which need not name it. */
    private static String nameOf(EntryKey entry, List<String> path) {
        if (entry.kind() != EntryKind.ORDER) {
            return entry + path.stream().map(name -> PART + name).collect(Collectors.joining());
        }
        if (path.isEmpty()) {
            return OrderLog.DESCRIBED;
        }
        if (path.equals(List.of(EntryTree.STATUS))) {
            return OrderLog.PLACED_OR_CANCELLED;
        }
        return path.size() == 2 && path.get(0).equals("pins") ? OrderLog.pinOf(path.get(1)) : String.join(PART, path);
    }
}
