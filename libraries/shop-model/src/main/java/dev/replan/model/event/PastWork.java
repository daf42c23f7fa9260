package dev.replan.model.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.json.Field;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.Shop;
import dev.replan.model.time.WorkingTime;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code history.recorded}: steps that ran before, or beside, the reports that Replan has had. */
record PastWork(List<Entry> entries) implements Change {
    private static final int MAX_NAMED = 10;

    /** One step. Its {@code run} and {@code setup} are working time, and outrank what its clock times show. */
    record Entry(
            @Nullable String order,
            String product,
            String operation,
            String machine,
            BigDecimal quantity,
            @Nullable Instant start,
            Instant end,
            @Nullable Duration run,
            Duration setup) {}

    static PastWork read(Field data, ZoneId zone) {
        data.allowAnyBeside("work");
        if (!data.get("work").isGiven()) {
            data.get("work").refuse("missing; expected an array");
        }
        return new PastWork(data.get("work").list(entry -> entry(entry, zone)));
    }

    private static Entry entry(Field entry, ZoneId zone) {
        entry.allowAnyBeside("order", "product", "operation", "machine", "quantity", "start", "end", "run", "setup");
        Instant start = entry.get("start").optional(time -> time.instant(zone));
        Instant end = entry.get("end").instant(zone);
        Duration run = entry.get("run").optional(Field::duration);
        if (start == null && run == null) {
            entry.get("start").refuse("missing; give start, or the working time as run");
        } else if (start != null && entry.get("end").isGiven() && end.isBefore(start)) {
            entry.get("end").refuse("is before start");
        }
        return new Entry(
                entry.get("order").optional(Field::id),
                entry.get("product").id(),
                entry.get("operation").id(),
                entry.get("machine").id(),
                entry.get("quantity").orElse(BigDecimal.ONE, Field::number),
                start,
                end,
                run,
                entry.get("setup").orElse(Duration.ZERO, Field::duration));
    }

    @Override
    public void applyTo(ShopDraft draft) {
        Shop shop = draft.shop();
        Map<List<String>, Operation> steps = new HashMap<>();
        shop.products()
                .forEach(product ->
                        product.operations().forEach(step -> steps.put(List.of(product.id(), step.id()), step)));
        StepTimes times = new StepTimes(
                shop,
                new Catalogue(shop),
                new WorkingTime(shop, draft.time().now()),
                draft.time().now(),
                null);
        Set<String> unknown = new LinkedHashSet<>();
        for (Entry entry : entries) {
            Operation step = steps.get(List.of(entry.product(), entry.operation()));
            if (step == null) {
                unknown.add(ShopDraft.named("operation", entry.operation()) + " of "
                        + ShopDraft.named("product", entry.product()));
            }
            if (shop.machine(entry.machine()).isEmpty()) {
                unknown.add(ShopDraft.named("machine", entry.machine()));
            }
            draft.worked(record(entry, step, times));
        }
        if (!unknown.isEmpty()) {
            draft.note("the history is kept, but the shop has no "
                    + unknown.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                    + (unknown.size() > MAX_NAMED ? ", and lacks " + (unknown.size() - MAX_NAMED) + " more" : ""));
        }
    }

    private static WorkRecord record(Entry entry, @Nullable Operation step, StepTimes times) {
        long run = entry.run() != null
                ? Durations.wholeSeconds(entry.run())
                : times.open(entry.machine(), requireNonNull(entry.start()), entry.end());
        long setup = Durations.wholeSeconds(entry.setup());
        Instant start =
                requireNonNullElse(entry.start(), entry.end().minusSeconds(run)).minusSeconds(setup);
        return new WorkRecord(
                entry.order(),
                entry.product(),
                entry.operation(),
                entry.machine(),
                step == null ? null : step.family(),
                entry.quantity(),
                start,
                entry.end(),
                setup,
                run > 0 ? run : null,
                null);
    }
}
