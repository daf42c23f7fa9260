package dev.replan.bench;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.ReservoirConstraint;
import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.MaterialUse;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Roster;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * People, tools and materials in a CP-SAT model. Each id or skill is one cumulative resource, with the capacity that
 * is there on average, and each material is a reservoir. Needs during setups are left out.
 */
final class CpSatSupplies {
    /** Amounts count in hundredths. */
    private static final long UNIT = Amounts.ONE / 100;

    private final PeerShop flat;
    private final CpModel model;
    private final Roster roster;
    private final Map<String, CumulativeConstraint> pools = new HashMap<>();
    private final Map<String, ReservoirConstraint> stocks = new HashMap<>();

    CpSatSupplies(PeerShop flat, CpModel model) {
        this.flat = flat;
        this.model = model;
        roster = new Roster(flat.shop);
        for (Material material : flat.shop.materials()) {
            if (material.leadTime() == null) {
                ReservoirConstraint stock = model.addReservoirConstraint(0, Integer.MAX_VALUE);
                stock.addEvent(0, Amounts.fixed(material.stock()) / UNIT);
                material.receipts()
                        .forEach(receipt ->
                                stock.addEvent(flat.workAt(receipt.at()), Amounts.fixed(receipt.quantity()) / UNIT));
                stocks.put(material.id(), stock);
            }
        }
    }

    void addNeeds(OpenOperation.Choice choice, IntervalVar interval) {
        for (Need need : Need.forRun(choice.needs())) {
            pools.computeIfAbsent(need.resource(), name -> model.addCumulative(capacity(need)))
                    .addDemand(interval, need.fixedAmount() / UNIT);
        }
    }

    void addMaterials(OpenOperation operation, LinearArgument start, LinearArgument end) {
        operation.operation().consumes().forEach(use -> book(operation, use, start, -1));
        operation.operation().produces().forEach(use -> book(operation, use, end, 1));
    }

    private void book(OpenOperation operation, MaterialUse use, LinearArgument time, int sign) {
        ReservoirConstraint stock = stocks.get(use.material());
        if (stock != null) {
            stock.addEvent(time, sign * use.forLot(operation.lot().units()) / UNIT);
        }
    }

    private long capacity(Need need) {
        Instant now = Instant.ofEpochSecond(flat.now);
        long until = flat.now + Duration.ofDays(28).toSeconds();
        WorkingTime workingTime = new WorkingTime(flat.shop, now);
        double open = (double) Math.max(1, flat.open.secondsBetween(flat.now, until));
        double present = roster.candidates(need).stream()
                .mapToDouble(resource -> (double) Amounts.fixed(resource.capacity())
                        * Math.min(
                                1,
                                (double) workingTime
                                                .open(resource.hours(), flat.now, until)
                                                .secondsBetween(flat.now, until)
                                        / open))
                .sum();
        return Math.max(need.fixedAmount(), Math.round(present / Amounts.ONE) * Amounts.ONE) / UNIT;
    }
}
