package dev.replan.model.json;

import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Option;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;

/** Reads an operation, whose only option may stand in it. */
final class OperationReader {
    private static final RecordReader<Operation> OPERATION = RecordReader.of(Operation.class)
            .allowingAfter("id", List.of("machine", "duration", "perUnit"))
            .allowingAfter("wait", List.of("needs", "price"))
            .replacing("after", (after, zone) -> after.optional(ids -> ids.list(Field::id)))
            .with("split", (split, zone) -> minQuantity(split));
    private static final RecordReader<Option> OPTION = RecordReader.of(Option.class);
    private static final RecordReader<Option> COMMON = OPTION.replacing("machine", (machine, zone) -> "");

    private OperationReader() {}

    static Operation operation(Field operation, ZoneId zone) {
        return OPERATION
                .replacing("options", (list, unused) -> options(operation, zone))
                .read(operation, zone);
    }

    /** Times, needs and a price that stand on the operation hold for each option that gives none of its own. */
    private static List<Option> options(Field operation, ZoneId zone) {
        if (operation.get("machine").isGiven()) {
            if (operation.get("options").isGiven()) {
                operation.refuse("has both \"machine\" and \"options\"; list the machine among the options");
            }
            return List.of(OPTION.fieldsOf(operation, zone));
        }
        RecordReader<Option> reader = OPTION.over(COMMON.fieldsOf(operation, zone));
        return operation.get("options").list(option -> reader.read(option, zone));
    }

    private static BigDecimal minQuantity(Field split) {
        split.allow("minQuantity");
        return split.get("minQuantity").orElse(BigDecimal.ONE, Field::number);
    }
}
