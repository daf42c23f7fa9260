package dev.replan.live.learning;

import dev.replan.model.event.WorkRecord;
import dev.replan.model.plan.SearchReport.Start;
import dev.replan.model.shop.OperationKey;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** For simulations and tests. */
public final class HistoryInMemory implements FloorHistory {
    private final Map<String, WorkRecord> work = new LinkedHashMap<>();
    private final Map<String, Shipment> shipments = new LinkedHashMap<>();
    private final Map<OperationKey, Start> starts = new LinkedHashMap<>();

    @Override
    public void add(WorkRecord record) {
        work.put(FloorHistory.keyOf(record), record);
    }

    @Override
    public void add(Shipment shipment) {
        shipments.put(shipment.order(), shipment);
    }

    @Override
    public void add(Start start) {
        starts.putIfAbsent(start.step(), start);
    }

    @Override
    public void removeShipment(String order) {
        shipments.remove(order);
    }

    @Override
    public List<WorkRecord> latestWork(int most) {
        return work.values().stream()
                .sorted(Comparator.comparing(WorkRecord::end).reversed())
                .limit(most)
                .toList();
    }

    public List<Shipment> shipments() {
        return List.copyOf(shipments.values());
    }

    public List<Start> starts() {
        return List.copyOf(starts.values());
    }

    public void clear() {
        work.clear();
        shipments.clear();
        starts.clear();
    }
}
