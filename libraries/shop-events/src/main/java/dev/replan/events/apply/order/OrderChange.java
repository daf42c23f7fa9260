package dev.replan.events.apply.order;

import dev.replan.events.apply.Change;
import dev.replan.events.apply.ShopDraft;
import dev.replan.events.change.EntryKind;
import dev.replan.events.change.EntryTree;
import dev.replan.events.change.StepMatching;
import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Pin;
import dev.replan.model.shop.Progress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the office and the planners do to an order. */
public final class OrderChange {
    private OrderChange() {}

    /** Of {@code values}, only the {@code fields} that the event names apply. A null resets one to its default. */
    record Changed(Order values, Set<String> fields) implements Change {
        @Override
        public List<String> awaitedOrders() {
            return Stream.concat(Stream.of(values.id()), followed(values).stream())
                    .toList();
        }

        @Override
        public @Nullable String awaitedProduct() {
            return values.product();
        }

        @Override
        public void applyTo(ShopDraft draft) {
            change(draft, values.id(), known -> new OrderMerge(draft, draft.shop()).partial(known, values, fields));
        }
    }

    public record Cancelled(String id) implements Change {
        @Override
        public List<String> awaitedOrders() {
            return List.of(id);
        }

        @Override
        public void applyTo(ShopDraft draft) {
            change(draft, id, known -> placedOrCancelled(known, true, draft));
            if (draft.shop().order(id).isPresent()) {
                draft.note(named(id) + " stays, since it was placed after this cancellation");
            } else {
                draft.sets(EntryKind.ORDER.key(id), Set.of(EntryTree.STATUS));
            }
        }
    }

    public record Completed(String id) implements Change {
        @Override
        public List<String> awaitedOrders() {
            return List.of(id);
        }

        @Override
        public void applyTo(ShopDraft draft) {
            change(
                    draft,
                    id,
                    known -> draft.time().overrules(known.log().stamps().of(OrderLog.REOPENED))
                            ? known.with(known.log()
                                    .completedAt(draft.time().behind(known.log().newest())))
                            : known);
            if (draft.shop().order(id).isPresent()) {
                draft.note(named(id) + " stays open, since newer events tell of more work on it");
            } else {
                draft.sets(EntryKind.ORDER.key(id), Set.of(EntryTree.STATUS));
            }
        }
    }

    /** Withdraws an {@code order.completed}. What the floor has booked stands. */
    public record Reopened(String id) implements Change {
        @Override
        public List<String> awaitedOrders() {
            return List.of(id);
        }

        @Override
        public void applyTo(ShopDraft draft) {
            change(draft, id, known -> known.with(known.log().reopenedAt(draft.time())));
        }
    }

    public record Held(String id, boolean held) implements Change {
        @Override
        public List<String> awaitedOrders() {
            return List.of(id);
        }

        @Override
        public void applyTo(ShopDraft draft) {
            new Changed(Order.of(id, List.of()).withReports(held, Map.of(), Map.of()), Set.of("held")).applyTo(draft);
        }
    }

    /** Without a pin, unpins. */
    public record Pinned(OperationKey key, @Nullable Pin pin) implements Change {
        @Override
        public List<String> awaitedOrders() {
            return List.of(key.order());
        }

        @Override
        public void applyTo(ShopDraft draft) {
            change(draft, key.order(), known -> pinned(known, draft));
        }

        private LoggedOrder pinned(LoggedOrder known, ShopDraft draft) {
            List<String> steps = new Catalogue(draft.shop())
                    .routing(known.order()).stream().map(Operation::id).toList();
            String step = StepMatching.sameNumber(key.operation(), steps);
            if (!steps.contains(step)) {
                throw new InvalidInputException(named(key.order()) + " has no operation \"" + step + "\"; it has "
                        + steps.stream().limit(20).collect(Collectors.joining(", ")));
            }
            if (pin != null) {
                draft.machines().require(pin.machine());
                Progress progress = known.order().progress().get(step);
                if (progress != null
                        && progress.status() == Progress.Status.COMPLETED
                        && draft.time().overrules(progress.since())) {
                    throw new InvalidInputException(key + " is already completed");
                }
            }
            String stamp = OrderLog.pinOf(step);
            if (!draft.time().overrules(known.log().stamps().of(stamp))) {
                draft.noteNewer("the pin of " + key);
                return known;
            }
            return new LoggedOrder(
                    known.order().withPin(step, pin),
                    known.log().stamped(stamp, draft.time().exact()));
        }
    }

    /** An order that has left takes the change too, since a later event may bring it back. */
    private static void change(ShopDraft draft, String id, UnaryOperator<LoggedOrder> change) {
        OrderBook orders = draft.orders();
        Optional<String> hadLeft = orders.hasLeft(id);
        orders.find(id).ifPresent(known -> {
            LoggedOrder changed = change.apply(known);
            orders.put(changed);
            orders.validateAndSettle(id);
            if (!changed.log().bookings().equals(known.log().bookings())) {
                draft.machines()
                        .replaceWork(
                                orders.replay(known).work(),
                                orders.replay(changed).work())
                        .forEach(orders::settleOn);
            }
        });
        if (hadLeft.isPresent()) {
            draft.note(orders.hasLeft(id).orElse(named(id) + " is open again, as it has work left"));
        }
    }

    static LoggedOrder placedOrCancelled(LoggedOrder order, boolean cancelled, ShopDraft draft) {
        OrderLog log = order.log();
        return draft.time().overrules(log.stamps().of(OrderLog.PLACED_OR_CANCELLED))
                ? order.with(log.placedOrCancelled(cancelled, draft.time().exact()))
                : order;
    }

    /** An order that follows itself waits for nothing, and is refused. */
    static List<String> followed(Order order) {
        return order.after().stream().filter(id -> !id.equals(order.id())).toList();
    }

    private static String named(String id) {
        return ShopDraft.named("order", id);
    }
}
