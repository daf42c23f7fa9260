package dev.replan.events.apply.merge;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.change.Conflict;
import dev.replan.events.change.EntryKey;
import dev.replan.events.change.StatedFields;
import dev.replan.events.change.Statement;
import dev.replan.events.envelope.Event;
import dev.replan.model.json.Field;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a write is compared with, to find what its writer changed.
 *
 * @param source under which what it states is remembered; absent for an edit
 * @param base the entries as the writer read them
 * @param isCurrent whether it is compared with the shop as it is
 */
public record Baseline(@Nullable String source, @Nullable StatedShop base, boolean isCurrent, Conflict.Rule rule) {

    /** Reads the fields {@code base}, {@code baseId} and {@code onConflict}. */
    public static Baseline read(Field data, String source, Function<Field, StatedShop> reader) {
        Field base = data.get("base");
        boolean isCurrent = base.node().asText().equals(Event.CURRENT_BASE);
        StatedShop read = isCurrent ? null : base.optional(reader);
        String workbook = data.node().has("baseId") && read != null
                ? Statement.WORKBOOK + data.get("baseId").id()
                : null;
        if (data.get("baseId").isGiven() && read == null) {
            data.get("baseId").refuse("needs a base beside it");
        }
        Conflict.Rule usual = read != null && workbook == null ? Conflict.Rule.REFUSE : Conflict.Rule.OVERWRITE;
        return new Baseline(
                base.isGiven() ? workbook : source,
                read,
                isCurrent,
                data.get("onConflict").orElse(usual, rule -> rule.label(Conflict.Rule.class)));
    }

    boolean isEdit() {
        return source == null;
    }

    /** Whether another system speaks, which knows neither the planners' edits nor the floor's bookings. */
    boolean isSync() {
        return source != null && base == null;
    }

    @Nullable
    ObjectNode baseOf(EntryKey entry) {
        ObjectNode fields = base == null ? null : base.fieldsOf(entry);
        return fields == null ? null : StatedFields.alone(fields);
    }
}
