package dev.replan.model.shop;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where something stands in a shop. It is put in words only once a problem is found there. */
record Place(@Nullable Place parent, String name, @Nullable String id) {
    static Place list(String name) {
        return new Place(null, name, null);
    }

    static Place entry(String kind, String id) {
        return new Place(null, kind, id);
    }

    Place field(String field) {
        return new Place(this, field, null);
    }

    Place item(String kind, String itemId) {
        return new Place(this, kind, itemId);
    }

    /** Such as {@code product "p", operation "10", after}. */
    String inWords() {
        return (parent == null ? "" : parent.inWords() + ", ") + (id == null ? name : Problems.named(name, id));
    }

    List<String> path() {
        return Stream.concat(
                        parent == null ? Stream.empty() : parent.path().stream(),
                        id == null ? Stream.of(name) : Stream.of(name + "s", id))
                .toList();
    }
}
