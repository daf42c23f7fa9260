package dev.replan.simulator;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.events.envelope.EventType;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Material;
import dev.replan.model.time.WorkingTime;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** The buyer and the goods entrance: orders what the plan says must be bought, and books deliveries, of which some slip. */
final class Stores implements Station {
    private static final double SLIP_SHARE = 0.2;
    private static final Duration MEAN_SLIP = Duration.ofHours(6);

    /** A purchase is ordered once it is needed within its lead time and this margin. */
    private static final Duration MARGIN = Duration.ofDays(2);

    private final FloorLog floorLog;
    private final long seed;
    private final Set<String> slipped = new HashSet<>();
    private long boughtForVersion;
    private int purchaseOrders;

    Stores(FloorLog floorLog, long seed) {
        this.floorLog = floorLog;
        this.seed = seed;
    }

    @Override
    public long wakeAt() {
        return floorLog.shop().materials().stream()
                .flatMap(material -> material.receipts().stream())
                .filter(receipt -> !receipt.made())
                .mapToLong(receipt -> receipt.at().getEpochSecond())
                .min()
                .orElse(Floor.NEVER);
    }

    @Override
    public void finishWork(long now, WorkingTime time) {
        for (Material material : floorLog.shop().materials()) {
            material.receipts().stream()
                    .filter(receipt -> !receipt.made() && receipt.at().getEpochSecond() <= now)
                    .forEach(receipt -> deliver(material, receipt, now));
        }
    }

    private void deliver(Material material, Material.Receipt receipt, long now) {
        SplittableRandom random = new SplittableRandom(seed ^ receipt.id().hashCode());
        if (random.nextDouble() < SLIP_SHARE && slipped.add(receipt.id())) {
            expect(
                    material,
                    receipt.id(),
                    now + 1 + (long) (random.nextExponential() * (double) MEAN_SLIP.toSeconds()),
                    receipt.quantity());
        } else {
            slipped.remove(receipt.id());
            floorLog.report(
                    EventType.MATERIAL_RECEIVED,
                    Json.object().put("material", material.id()).put("id", receipt.id()));
        }
    }

    /** A plan that was made before the last purchase order does not know of it, so only a later one counts. */
    @Override
    public void beginWork(long now, WorkingTime time, DispatchPolicy policy) {
        Plan plan = policy.plan()
                .filter(latest -> latest.version() > boughtForVersion)
                .orElse(null);
        for (Material material :
                plan == null ? List.<Material>of() : floorLog.shop().materials()) {
            long arrival = now + Durations.wholeSeconds(requireNonNullElse(material.leadTime(), Duration.ZERO));
            List<Plan.Purchase> due = requireNonNull(plan).purchases().stream()
                    .filter(purchase -> purchase.material().equals(material.id())
                            && purchase.neededAt().getEpochSecond() <= arrival + MARGIN.toSeconds())
                    .toList();
            if (!due.isEmpty()) {
                boughtForVersion = plan.version();
                expect(
                        material,
                        "PO-" + now + "-" + ++purchaseOrders,
                        arrival,
                        due.stream().map(Plan.Purchase::quantity).reduce(BigDecimal.ZERO, BigDecimal::add));
            }
        }
    }

    private void expect(Material material, String id, long at, BigDecimal quantity) {
        floorLog.report(
                EventType.MATERIAL_EXPECTED,
                Json.object()
                        .put("material", material.id())
                        .put("id", id)
                        .put("at", Instant.ofEpochSecond(at).toString())
                        .put("quantity", quantity));
    }
}
