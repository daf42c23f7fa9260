package dev.replan.model.json;

import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** Reads an operation, whose only option may stand in it. */
final class OperationReader {
    private static final String[] FIELDS = FileField.names(
            Operation.class,
            Map.of(
                    "options",
                    List.of("machine", "duration", "perUnit", "options"),
                    "wait",
                    List.of("wait", "needs", "price")));
    private static final RecordReader<Operation> OPERATION = new RecordReader<>(
            Operation.class,
            Map.of(
                    "after", (after, zone) -> after.optional(ids -> ids.list(Field::id)),
                    "split", (split, zone) -> split.optional(OperationReader::minQuantity)));

    private OperationReader() {}

    static Operation operation(Field operation, ZoneId zone) {
        operation.allow(FIELDS);
        String id = operation.get("id").id();
        return OPERATION.fieldsOf(operation, zone, Map.of("id", id, "options", options(operation, zone)));
    }

    /** Times, needs and a price that stand on the operation hold for each option that gives none of its own. */
    private static List<Option> options(Field operation, ZoneId zone) {
        RecordReader<Option> reader = RecordReader.of(Option.class);
        if (operation.get("machine").isGiven()) {
            if (operation.get("options").isGiven()) {
                operation.refuse("has both \"machine\" and \"options\"; list the machine among the options");
            }
            return List.of(reader.fieldsOf(operation, zone));
        }
        Option common = reader.fieldsOf(operation, zone, Map.of("machine", ""));
        return operation.get("options").list(option -> reader.readOver(common, option, zone));
    }

    private static BigDecimal minQuantity(Field split) {
        split.allow("minQuantity");
        return split.get("minQuantity").orElse(BigDecimal.ONE, Field::number);
    }
}
