package dev.replan.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.engine.SearchOptions;
import dev.replan.events.testing.RandomEvents;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Progress;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.RandomShops;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.OpenWork;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.LongRange;

@Tag("slow")
class RandomStreamsTest {
    private static final int EVENTS = 25;

    @Property(tries = 120, seed = "1")
    void everyPlanIsValidAndKeepsStartedAndFrozenWork(@ForAll @LongRange(min = 0, max = Long.MAX_VALUE) long seed) {
        RandomShops random = new RandomShops(seed, 1 + (int) (seed % 4));
        Shop first = random.shop(6, 4);
        List<Plan> plans = new ArrayList<>();
        InProcessLoop loop = new InProcessLoop(first.id(), SearchOptions.repeatable(600), (shop, plan) -> {
            assertThat(PlanChecker.check(shop, plan)).isEmpty();
            assertStartedWorkIsKept(shop, plan);
            assertFrozenOrderIsKept(shop, plan);
            plans.add(plan);
        });
        Plan plan = loop.handle(List.of(RandomEvents.configured(first)));
        RandomEvents events = new RandomEvents(random);
        int accepted = 1;
        for (int i = 0; i < EVENTS; i++) {
            Snapshot before = loop.snapshot();
            try {
                plan = loop.handle(List.of(events.next(before.shop().orElseThrow(), plan)));
                accepted++;
            } catch (InvalidInputException refused) {
                assertThat(loop.snapshot()).isEqualTo(before);
            }
            assertThat(plan.stage()).isEqualTo(Plan.Stage.FINAL);
            assertThat(plan.revision()).isEqualTo(accepted);
        }
        assertThat(plans)
                .extracting(Plan::version)
                .isEqualTo(LongStream.rangeClosed(1, plans.size()).boxed().toList());
        assertSurvivesStorage(loop.snapshot());
    }

    private static void assertSurvivesStorage(Snapshot snapshot) {
        assertThat(Json.tree(Json.read(Json.write(snapshot), Snapshot.class)).path("state"))
                .isEqualTo(Json.tree(snapshot).path("state"));
        assertThat(Json.read(Json.write(snapshot), Snapshot.class).plan()).isEqualTo(snapshot.plan());
        Shop exported = ShopReader.read(Json.write(snapshot.shop().orElseThrow()), "other");
        assertThat(PlanChecker.check(exported, snapshot.plan())).isEmpty();
    }

    private static void assertStartedWorkIsKept(Shop shop, Plan plan) {
        Map<OperationKey, List<PlannedOperation>> places =
                plan.operations().stream().collect(Collectors.groupingBy(PlannedOperation::key));
        for (Order order : shop.orders()) {
            order.progress().forEach((operation, progress) -> {
                OperationKey key = new OperationKey(order.id(), operation);
                if (progress.status() == Progress.Status.COMPLETED) {
                    assertThat(places).doesNotContainKey(key);
                } else if (progress.status() == Progress.Status.RUNNING && places.containsKey(key)) {
                    assertThat(places.get(key))
                            .filteredOn(place -> place.status() == PlannedOperation.Status.RUNNING)
                            .singleElement()
                            .extracting(PlannedOperation::machine, PlannedOperation::start)
                            .containsExactly(progress.machine(), progress.since());
                } else if (progress.status() == Progress.Status.RUNNING) {
                    assertThat(plan.unscheduled())
                            .filteredOn(left -> left.key().equals(key))
                            .singleElement()
                            .matches(left -> left.reason().contains("no working time"));
                }
            });
        }
    }

    /** Written without the model's own rules for freezing, and so only for the cases that leave no doubt. */
    private static void assertFrozenOrderIsKept(Shop shop, Plan plan) {
        Map<OperationKey, Reference.Slot> slots = shop.reference().slots();
        boolean setupsReported = shop.orders().stream()
                .flatMap(order -> order.progress().values().stream())
                .anyMatch(progress -> progress.status() == Progress.Status.SETUP);
        Map<OperationKey, PlannedOperation> places = plan.operationsByKey();
        for (OpenOperation open : new OpenWork(shop).operations()) {
            Reference.Slot slot = slots.get(open.key());
            PlannedOperation place = places.get(open.key());
            if (slot == null
                    || place == null
                    || setupsReported
                    || open.taken() != null
                    || open.pin() != null
                    || !open.predecessors().isEmpty()) {
                continue;
            }
            boolean machineWorks = open.choices().stream()
                    .anyMatch(choice -> choice.machine().id().equals(slot.machine())
                            && choice.seconds() > 0
                            && !choice.machine().downAt(plan.now())
                            && choice.machine().calendar() == null);
            if (machineWorks
                    && !shop.policy().frozenFor().isZero()
                    && slot.setupStart().isBefore(plan.now().plus(shop.policy().frozenFor()))) {
                // Work that can no longer begin in time, or is in a pin's way, is free. The checker decides which that
                // is.
                if (!place.frozen()) {
                    continue;
                }
                assertThat(place.machine()).isEqualTo(slot.machine());
                if (!shop.policy().weights().avoidsIdling()) {
                    assertThat(place.start()).isAfterOrEqualTo(slot.start());
                }
                assertThat(plan.operations())
                        .filteredOn(other -> other.machine().equals(slot.machine())
                                && other.status() == PlannedOperation.Status.PLANNED)
                        .filteredOn(other -> other.start().isBefore(place.start())
                                && other.end().isAfter(other.start()))
                        .allMatch(other -> slots.containsKey(other.key())
                                && !slots.get(other.key()).start().isAfter(slot.start()));
            }
        }
    }
}
