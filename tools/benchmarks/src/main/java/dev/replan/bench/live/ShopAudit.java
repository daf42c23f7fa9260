package dev.replan.bench.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.replan.events.envelope.Event;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Reference;
import dev.replan.model.shop.Shop;
import dev.replan.simulator.ShopReplica;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Checks what the system published for one shop against a fault-free replay of its events. */
final class ShopAudit {
    private final List<Event> events = new ArrayList<>();
    private final Map<Long, UUID> digests = new HashMap<>();
    /** Plans that came before one with a lower version. */
    private final Map<Long, Plan> early = new HashMap<>();

    private final ShopReplica replica = new ShopReplica(Instant::now);
    private final List<String> findings = new ArrayList<>();
    private int applied;
    private long checkedVersion;

    synchronized void sent(Event event) {
        events.add(event);
    }

    synchronized void received(Plan plan, byte[] json) {
        UUID digest = UUID.nameUUIDFromBytes(json);
        UUID earlier = digests.put(plan.version(), digest);
        if (earlier == null) {
            early.put(plan.version(), plan);
        } else if (!earlier.equals(digest)) {
            findings.add("version " + plan.version() + " names two plans");
        }
        while (early.containsKey(checkedVersion + 1)) {
            check(requireNonNull(early.remove(++checkedVersion)));
        }
    }

    /** Every version up to this one has come, and has been checked. */
    synchronized long checkedVersion() {
        return checkedVersion;
    }

    /** Returns all that is wrong, given the shop as instance-service has it at the end. */
    synchronized List<String> conclude(Shop reported) {
        if (!early.isEmpty()) {
            findings.add("version " + (checkedVersion + 1) + " was never published");
        }
        Shop expected = replica.shop().orElseThrow();
        if (applied != events.size()) {
            findings.add("the last plan answers " + applied + " of " + events.size() + " events");
        }
        if (!facts(reported).equals(facts(expected))) {
            findings.add("its orders, progress, downtime, people or stock differ from those of a run without faults");
        }
        return List.copyOf(findings);
    }

    private static JsonNode facts(Shop shop) {
        return ((ObjectNode) Json.tree(shop)).retain("orders", "machines", "resources", "materials");
    }

    private void check(Plan plan) {
        if (plan.revision() < applied || plan.revision() > events.size()) {
            findings.add("version " + plan.version() + " has revision " + plan.revision() + ", after " + applied
                    + " and of " + events.size());
            return;
        }
        while (applied < plan.revision()) {
            if (!replica.apply(events.get(applied++))) {
                findings.add("event " + applied + " came before its order");
            }
        }
        Shop shop = replica.shop().orElseThrow().at(plan.now());
        List<String> violations = PlanChecker.check(shop, plan);
        if (violations.stream().anyMatch(violation -> violation.startsWith("score.startShift"))) {
            // Once a disturbance is over, the moves that it forced leave the reference plan, and a replay of the events
            // cannot tell which.
            violations = PlanChecker.check(shop.withReference(Reference.NONE), plan);
        }
        violations.forEach(violation -> findings.add("version " + plan.version() + ": " + violation));
        replica.follow(plan);
    }
}
