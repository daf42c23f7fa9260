package dev.replan.gantt;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.replan.files.board.Board;
import dev.replan.gantt.history.PlanHistory;
import dev.replan.model.plan.Plan;
import dev.replan.model.shop.Shop;
import dev.replan.service.QueryParameters;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.NotFoundException;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Puts stored plans together with their shops, which instance-service has. */
@ApplicationScoped
class Boards {
    private static final int MAX_CACHED_SHOPS = 8;

    /** A shop that was fetched after this revision. */
    private record Fetched(long revision, Shop shop) {}

    private final PlanHistory plans;
    private final InstanceClient instances;
    private final Cache<String, Fetched> fetched =
            Caffeine.newBuilder().maximumSize(MAX_CACHED_SHOPS).build();

    Boards(PlanHistory plans, InstanceClient instances) {
        this.plans = plans;
        this.instances = instances;
    }

    /** Without a version, the newest. */
    Plan plan(String shop, @Nullable String version) {
        OptionalLong number = version == null
                ? OptionalLong.empty()
                : OptionalLong.of(QueryParameters.number("version", version, 1, Long.MAX_VALUE));
        return plans.of(shop, number)
                .orElseThrow(() -> new NotFoundException("There is no plan for shop \"" + shop + '"'
                        + (version == null ? "" : " with version " + version)));
    }

    Board board(Plan plan) throws InterruptedException {
        return Board.of(plan, shop(plan).orElse(null));
    }

    /**
     * The current shop, or the last known one while instance-service is unreachable. It is fetched again only for a
     * newer revision.
     */
    Optional<Shop> shop(Plan plan) throws InterruptedException {
        Optional<Fetched> known = Optional.ofNullable(fetched.getIfPresent(plan.shop()));
        if (known.filter(each -> each.revision() >= plan.revision()).isPresent()) {
            return known.map(Fetched::shop);
        }
        Optional<Shop> current = instances.shop(plan.shop());
        current.ifPresent(shop -> fetched.put(shop.id(), new Fetched(plan.revision(), shop)));
        return current.or(() -> known.map(Fetched::shop));
    }
}
