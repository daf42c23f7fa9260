package dev.replan.model.json;

import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.ResourceUse;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;

/** Reads what operations get of people, tools and materials. */
public final class SupplyReader {

    private SupplyReader() {}

    static Material.Receipt receiptOfMaterial(Field receipt, ZoneId zone) {
        RecordReader.of(Material.Receipt.class).checkNames(receipt);
        return receipt(receipt, zone);
    }

    /** A receipt without an id is known by its time. */
    public static Material.Receipt receipt(Field receipt, ZoneId zone) {
        Instant at = receipt.get("at").instantRoundedUp(zone);
        return RecordReader.of(Material.Receipt.class)
                .replacing("id", (id, unused) -> id.orElse(at.toString(), Field::id))
                .replacing("at", (time, unused) -> at)
                .fieldsOf(receipt, zone);
    }

    static MaterialUse materialUse(Field use, ZoneId zone) {
        MaterialUse read = RecordReader.of(MaterialUse.class).read(use, zone);
        if (!use.get("quantity").isGiven() && !use.get("perUnit").isGiven()) {
            use.refuse("gives neither \"quantity\" nor \"perUnit\"");
        }
        return read;
    }

    /** It is copied from a plan, to which later releases may add fields. */
    static ResourceUse resourceUse(Field use, ZoneId zone) {
        return RecordReader.of(ResourceUse.class).fieldsOf(use, zone);
    }

    /** The ids of the people and tools that a report names. */
    public static List<String> crew(Field resources) {
        if (resources.node().size() > Limits.CREW) {
            resources.refuse(Limits.passed(Limits.CREW, "resources"));
        }
        return resources.node().isValueNode() && resources.isGiven()
                ? List.of(resources.id())
                : resources.list(Field::id).stream().distinct().toList();
    }

    /** Reads the fields that a plan's entry has beyond its machine and its times. */
    public static Allocation allocation(Field entry, ZoneId zone) {
        return RecordReader.of(Allocation.class).fieldsOf(entry, zone);
    }
}
