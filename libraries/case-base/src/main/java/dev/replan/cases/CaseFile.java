package dev.replan.cases;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.model.json.Field;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.json.SupplyReader;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Allocation;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Shop;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A case as it is imported and exported: a shop file with a {@code now}, and a plan for it.
 *
 * @param id wished for; absent, the case gets a new one
 */
public record CaseFile(@Nullable UUID id, Shop shop, Steps plan) {
    /** All that counts of a plan. */
    public record Steps(List<CasePlace> operations) {}

    /** One operation's place, or that of one part of a split lot. As JSON, the allocation's fields stand beside the others, as in a plan. */
    public record CasePlace(
            String order,
            String operation,
            String machine,
            Instant start,
            @JsonUnwrapped Allocation allocation) {}

    public static CaseFile of(Case stored) {
        return new CaseFile(
                stored.summary().id(),
                stored.shop(),
                new Steps(stored.plan().steps().stream()
                        .map(step -> new CasePlace(
                                step.order(),
                                step.operation(),
                                step.machine(),
                                Instant.ofEpochSecond(step.start()),
                                requireNonNullElse(step.allocation(), Allocation.NONE)))
                        .toList()));
    }

    /**
     * Reads one case, an array of them, or one on each line.
     *
     * @throws InvalidInputException with the problems of all of them
     */
    public static List<CaseFile> readAll(byte[] content) {
        List<JsonNode> documents = Json.parseAll(content).stream()
                .flatMap(document -> document.isArray() ? document.valueStream() : Stream.of(document))
                .toList();
        List<CaseFile> files = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (int i = 0; i < documents.size(); i++) {
            try {
                files.add(read(documents.get(i)));
            } catch (InvalidInputException e) {
                problems.addAll(e.within("case " + (i + 1)).problems());
                Limits.stopAtTooMany(problems);
            }
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        return files;
    }

    public Sequencing sequencing() {
        return new Sequencing(plan.operations().stream()
                .map(step -> new Sequencing.Step(
                        step.order(),
                        step.operation(),
                        step.machine(),
                        step.start().getEpochSecond(),
                        step.allocation()))
                .toList());
    }

    private static CaseFile read(JsonNode document) {
        UUID id = Field.read(document, "", file -> {
            file.allow("id", "shop", "plan");
            return file.get("id").optional(text -> text.parsed("a UUID", new UUID(0, 0), CaseFile::uuid));
        });
        Shop shop = shop(document.path("shop"));
        Map<OperationKey, OpenOperation> open = new OpenWork(shop)
                .operations().stream()
                        .collect(Collectors.toMap(OpenOperation::key, operation -> operation, (part, rest) -> rest));
        return Field.read(document.path("plan"), "plan", plan -> {
            Set<OperationKey> seen = new HashSet<>();
            List<CasePlace> steps = plan.get("operations").list(entry -> step(entry, shop, open, seen));
            if (steps.isEmpty()) {
                plan.get("operations")
                        .refuse("missing or empty; expected the order, operation, machine and start of each operation");
            }
            Instant now = Stream.of(shop.now(), plan.get("now").optional(time -> time.instant(shop.timeZone())))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(steps.stream()
                            .map(CasePlace::start)
                            .min(Comparator.naturalOrder())
                            .orElse(Instant.EPOCH));
            return new CaseFile(id, shop.at(now), new Steps(steps));
        });
    }

    private static Shop shop(JsonNode file) {
        if (!file.isObject()) {
            throw new InvalidInputException("shop: expected a shop file");
        }
        try {
            return ShopReader.read(Json.write(file), "imported");
        } catch (InvalidInputException e) {
            throw e.within("shop");
        }
    }

    private static CasePlace step(
            Field entry, Shop shop, Map<OperationKey, OpenOperation> open, Set<OperationKey> seen) {
        int problemsBefore = entry.problemCount();
        CasePlace step = new CasePlace(
                entry.get("order").id(),
                entry.get("operation").id(),
                entry.get("machine").id(),
                entry.get("start").instant(shop.timeZone()),
                SupplyReader.allocation(entry, shop.timeZone()));
        OperationKey key = new OperationKey(step.order(), step.operation());
        OpenOperation operation = open.get(key);
        if (entry.problemCount() > problemsBefore) {
            return step;
        }
        if (operation == null) {
            entry.refuse("the shop has no open operation " + key);
        } else if (!seen.add(step.allocation().quantity() == null ? key : key.partOn(step.machine()))
                && !operation.lot().isDivided()) {
            entry.refuse("a second entry for " + key);
        } else if (operation.taken() == null
                && !operation.lot().isDivided()
                && !Workload.machinesOf(operation).contains(step.machine())) {
            entry.get("machine").refuse(key + " cannot run on \"" + step.machine() + '"');
        }
        return step;
    }

    /** Java's own parser also takes shortened groups. */
    public static Optional<UUID> uuid(String text) {
        return text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
                ? Optional.of(UUID.fromString(text))
                : Optional.empty();
    }
}
