package dev.replan.events.apply;

import dev.replan.events.apply.undo.Journal;
import dev.replan.events.apply.undo.JournalInMemory;
import dev.replan.events.envelope.Event;
import dev.replan.events.testing.EventFixtures;
import dev.replan.model.json.Json;
import dev.replan.model.shop.ClosedOrder;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A small live shop that tests send events to. */
final class TestShop implements Events.Surroundings {
    static final String FILE = """
            'now': '2027-01-04T00:00:00Z', 'policy': {'clock': 'events'},
            'machines': [{'id': 'fast', 'group': 'mills'}, {'id': 'slow', 'group': 'mills'}],
            'products': [{'id': 'p', 'operations': [
              {'id': 10, 'family': 'alu', 'duration': 600, 'options': [{'machine': 'fast', 'perUnit': 60}, {'machine': 'slow', 'duration': 1200, 'perUnit': 120}]},
              {'id': 20, 'machine': 'mills', 'duration': 1000, 'wait': 3600}]}],
            'orders': [{'id': 'A', 'product': 'p', 'quantity': 10}, {'id': 'B', 'product': 'p', 'after': ['A']}]""";

    private final Map<String, ClosedOrder> closed = new HashMap<>();
    private final Journal journal = new JournalInMemory(null);
    private long revision;
    private ShopState state;
    List<String> notes = List.of();

    TestShop() {
        send(null, "shop.configured", FILE);
    }

    Events.EventOutcome send(String time, String type, String data) {
        return send(EventFixtures.event(time, type, data));
    }

    Events.EventOutcome send(Event event) {
        Events.EventOutcome outcome = Events.apply(state, event, this);
        if (outcome instanceof Events.Applied applied) {
            state = applied.state() == null ? null : Json.read(Json.write(applied.state()), ShopState.class);
            notes = applied.notes();
            journal.add(++revision, event, applied.effect());
            applied.closed().forEach(order -> closed.put(order.id(), order));
        }
        return outcome;
    }

    Shop shop() {
        return state.shop();
    }

    Machine machine(String id) {
        return shop().machine(id).orElseThrow();
    }

    OpenOperation open(String order, String operation) {
        return new OpenWork(shop())
                .operations().stream()
                        .filter(open -> open.key().equals(new OperationKey(order, operation)))
                        .findFirst()
                        .orElseThrow();
    }

    /** The working time that an operation needs on each of its machines. */
    List<Long> secondsLeft(String order, String operation) {
        return open(order, operation).choices().stream()
                .map(OpenOperation.Choice::seconds)
                .toList();
    }

    @Override
    public Instant wallClock() {
        return Fixtures.at("12:00");
    }

    @Override
    public Optional<ClosedOrder> closedOrder(String id) {
        return Optional.ofNullable(closed.get(id));
    }

    @Override
    public Optional<String> plannedMachine(OperationKey operation) {
        return Optional.of("slow");
    }

    @Override
    public Journal journal() {
        return journal;
    }

    ShopState state() {
        return state;
    }

    Progress progress(String order, String operation) {
        return shop().order(order).orElseThrow().progress().get(operation);
    }
}
