package dev.replan.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.replan.engine.Search;
import dev.replan.engine.SearchOptions;
import dev.replan.events.envelope.Event;
import dev.replan.events.envelope.EventDraft;
import dev.replan.events.envelope.EventType;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.testing.EventFixtures;
import dev.replan.live.remedy.Remedies;
import dev.replan.live.remedy.Remedy;
import dev.replan.live.remedy.RemedySearch;
import dev.replan.live.whatif.WhatIf;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Comparison;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Material;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Shop;
import dev.replan.model.testing.Fixtures;
import dev.replan.model.testing.RandomFactories;
import dev.replan.model.testing.RandomShops;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemedyTest {
    private static final SearchOptions SEARCH = SearchOptions.repeatable(4000);
    private static final String DAY_SHIFT = """
'calendars': [{'id': 'day', 'weekly': [{'days': ['MON', 'TUE', 'WED', 'THU', 'FRI'], 'from': '06:00', 'to': '14:00'}]}],
""";

    private final InProcessLoop loop = new InProcessLoop("test", SEARCH, (shop, plan) -> {});

    private List<Remedy> remediesFor(String shop) throws InterruptedException {
        loop.handle(List.of(EventFixtures.event(
                "06:00", "shop.configured", "'policy': {'clock': 'events', 'frozenFor': 0}, " + shop)));
        return search("A")
                .run(changes -> changes.stream().map(RemedyTest::solve).toList())
                .remedies();
    }

    private RemedySearch search(String order) {
        return new RemedySearch(loop.snapshot(), Instant.EPOCH, order);
    }

    private static Optional<Sequencing> solve(WhatIf change) {
        SolveRequest request = change.request(1, Instant.EPOCH, Duration.ZERO);
        return Optional.of(
                Search.solve(request.shop(), SEARCH.withSeeds(request.seeds())).asSequencing());
    }

    /** Applies the remedy of that one kind, and requires the end that it promised. */
    private Remedy kept(List<Remedy> remedies, Remedy.Kind kind) {
        Remedy remedy = remedies.stream()
                .filter(each -> each.kinds().equals(List.of(kind)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(remedies));
        Plan plan = loop.handle(remedy.events().stream()
                .map(draft -> new Event("test", "remedy", draft.type(), "test", null, draft.data()))
                .toList());
        assertThat(plan.orders())
                .filteredOn(order -> order.id().equals("A"))
                .extracting(PlannedOrder::end)
                .containsExactly(remedy.end());
        return remedy;
    }

    @Test
    void overtimeIsForTheBottleneckAndItsPeopleAlone() throws InterruptedException {
        Remedy remedy = kept(remediesFor(DAY_SHIFT + """
'resources': [{'id': 'P', 'skills': ['miller'], 'calendar': 'day'}],
'machines': [{'id': 'mill', 'calendar': 'day', 'needs': [{'resource': 'miller'}]}, {'id': 'saw', 'calendar': 'day'}],
'orders': [{'id': 'A', 'due': '2027-01-04T18:00:00', 'operations': [{'id': 1, 'machine': 'mill', 'duration': 'PT9H'}]},
  {'id': 'B', 'operations': [{'id': 1, 'machine': 'saw', 'duration': 'PT9H'}]}]"""), Remedy.Kind.OVERTIME);

        assertThat(remedy.summary()).isEqualTo("Work 2 h of overtime on mill from Mon 4 Jan 14:00, with P");
        assertThat(remedy)
                .extracting(Remedy::end, Remedy::gain, Remedy::tardiness, Remedy::advanced)
                .containsExactly(Fixtures.at("15:00"), 16 * 3600L, 0L, 0);
    }

    @Test
    void aFreeDayGetsAShiftWhenAnEveningIsTooShort() throws InterruptedException {
        Remedy remedy = kept(remediesFor(DAY_SHIFT + """
'machines': [{'id': 'mill', 'calendar': 'day'}],
'orders': [{'id': 'A', 'due': '2027-01-10T12:00:00', 'operations': [{'id': 1, 'machine': 'mill', 'duration': 'PT47H'}]}]"""), Remedy.Kind.OVERTIME);

        assertThat(remedy.summary()).isEqualTo("Work 8 h of overtime on mill from Sat 9 Jan 06:00");
        assertThat(remedy.tardiness()).isZero();
    }

    @Test
    void anotherPersonComesOnlyForAsLongAsNeeded() throws InterruptedException {
        Remedy remedy = kept(remediesFor("""
'resources': [{'id': 'P', 'skills': ['welder']}],
'machines': [{'id': 'm', 'needs': [{'resource': 'welder'}]}, {'id': 'n', 'needs': [{'resource': 'welder'}]}],
'orders': [{'id': 'A', 'due': '2027-01-04T11:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT4H'}]},
  {'id': 'B', 'weight': 9, 'due': '2027-01-04T10:00:00', 'operations': [{'id': 1, 'machine': 'n', 'duration': 'PT4H'}]}]"""), Remedy.Kind.PERSON);

        assertThat(remedy.summary()).isEqualTo("Bring in another welder from Mon 4 Jan 07:00 until Mon 4 Jan 14:00");
        assertThat(remedy.end()).isEqualTo(Fixtures.at("11:00"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
'receipts': [{'id': 'PO', 'at': '2027-01-06T06:00:00', 'quantity': 9}] | Have PO (9 bar) delivered by Mon 4 Jan 07:00
'leadTime': 'P2D' | Buy 3 bar for Mon 4 Jan 07:00
'stock': 1 | Buy 2 bar for Tue 5 Jan 07:00
""")
    void materialComesSooner(String supply, String summary) throws InterruptedException {
        Remedy remedy = kept(remediesFor("'materials': [{'id': 'bar', " + supply + """
}], 'machines': [{'id': 'm'}],
'orders': [{'id': 'A', 'due': '2027-01-04T09:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H', 'consumes': [{'material': 'bar', 'quantity': 3}]}]}]"""), Remedy.Kind.DELIVERY);

        assertThat(remedy.summary()).isEqualTo(summary);
    }

    @Test
    void anEarlierDeliveryKeepsANewQuantityAndIsRefusedOnceTheReceiptHasCome() throws InterruptedException {
        EventDraft draft = remediesFor("""
'materials': [{'id': 'bar', 'receipts': [{'id': 'PO', 'at': '2027-01-06T06:00:00', 'quantity': 9}]}], 'machines': [{'id': 'm'}],
'orders': [{'id': 'A', 'due': '2027-01-04T09:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H', 'consumes': [{'material': 'bar', 'quantity': 3}]}]}]""").get(0).events().get(0);
        List<Event> remedy = List.of(new Event("test", "remedy", draft.type(), "test", null, draft.data()));
        loop.handle(List.of(EventFixtures.event(
                "06:00",
                "material.expected",
                "'material': 'bar', 'id': 'PO', 'at': '2027-01-06T06:00:00', 'quantity': 5")));

        loop.handle(remedy);
        assertThat(loop.snapshot().shop().orElseThrow().materials().get(0).receipts())
                .extracting(Material.Receipt::at, receipt -> receipt.quantity().intValue())
                .containsExactly(tuple(Fixtures.at("07:00"), 5));

        loop.handle(List.of(EventFixtures.event("06:10", "material.received", "'material': 'bar', 'id': 'PO'")));
        assertThatThrownBy(() -> loop.handle(remedy)).hasMessageContaining("removed");
    }

    @ParameterizedTest
    @CsvSource({"SPLIT, 11:00", "OVERLAP, 11:30"})
    void aLotIsSplitOrPassedOnInParts(Remedy.Kind kind, String latest) throws InterruptedException {
        Remedy remedy = kept(remediesFor("""
'machines': [{'id': 'm1', 'group': 'm'}, {'id': 'm2', 'group': 'm'}, {'id': 'n'}],
'orders': [{'id': 'A', 'quantity': 40, 'due': '2027-01-04T08:00:00', 'operations': [{'id': 1, 'machine': 'm', 'perUnit': 'PT6M'}, {'id': 2, 'machine': 'n', 'perUnit': 'PT3M'}]}]"""), kind);

        assertThat(remedy.end()).isBeforeOrEqualTo(Fixtures.at(latest));
    }

    @Test
    void aHigherWeightNamesWhomItDelaysAndNoDueDateMoves() throws InterruptedException {
        List<Remedy> remedies = remediesFor("""
'machines': [{'id': 'm'}],
'orders': [{'id': 'A', 'due': '2027-01-04T07:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H'}]},
  {'id': 'B', 'weight': 5, 'due': '2027-01-04T07:00:00', 'operations': [{'id': 1, 'machine': 'm', 'duration': 'PT1H'}]}]""");

        assertThat(remedies).hasSize(1);
        assertThat(Json.tree(remedies.get(0).events()).findValues("due")).isEmpty();
        assertThat(kept(remedies, Remedy.Kind.WEIGHT).delayed())
                .extracting(Comparison.OrderShift::id, Comparison.OrderShift::tardiness)
                .containsExactly(tuple("B", 3600L));
    }

    @Test
    void withoutTheSolverAQuickPlanAnswers() throws InterruptedException {
        remediesFor(
                "'machines': [{'id': 'm'}], 'orders': [{'id': 'A', 'held': true, 'operations': [{'id': 1, 'machine': 'm', 'duration': 60}]}]");

        assertThat(search("A")
                        .run(changes -> Collections.nCopies(changes.size(), Optional.empty()))
                        .remedies())
                .extracting(Remedy::summary, Remedy::searched)
                .containsExactly(tuple("Lift the hold on A", false));
        assertThatThrownBy(() -> search("Z")).hasMessageStartingWith("order: there is no open order \"Z\"");
    }

    /** Each plan passes the checker, or the search throws. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyRemedyInARandomFactoryIsTakenAndGains(int seed) throws InterruptedException {
        Shop shop = new RandomFactories(new RandomShops(seed, 3)).shop(5, 3).withId("test");
        Plan plan = loop.handle(List.of(new Event(
                "test",
                "0",
                EventType.SHOP_CONFIGURED,
                "test",
                null,
                Json.tree(shop.withPolicy(shop.policy().withClock(Policy.TimeSource.EVENTS))))));

        for (PlannedOrder order : plan.orders()) {
            Remedies found = search(order.id()).run(changes -> Collections.nCopies(changes.size(), Optional.empty()));
            assertThat(found.tried()).isPositive();
            assertThat(found.remedies())
                    .allMatch(remedy -> order.end() == null || remedy.end().isBefore(order.end()));
        }
    }
}
