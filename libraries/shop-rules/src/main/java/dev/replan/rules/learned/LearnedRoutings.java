package dev.replan.rules.learned;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.replan.model.shop.Catalogue;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Factor;
import dev.replan.model.shop.LearnedTimes;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Machine;
import dev.replan.model.shop.Operation;
import dev.replan.model.shop.OperationKey;
import dev.replan.model.shop.Option;
import dev.replan.model.shop.Order;
import dev.replan.model.shop.Policy;
import dev.replan.model.shop.Product;
import dev.replan.model.shop.SetupRule;
import dev.replan.model.shop.Shop;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rewrites a shop's routings and setups with its learned times, so that nothing else needs to know of them. */
public final class LearnedRoutings {
    /** Of a shift, what a run that is cut down to it may take, since its times are rounded. */
    private static final double ROUNDING_ROOM = 0.99;

    private final Shop shop;
    private final Catalogue catalogue;
    private final Map<String, Machine> machines = new HashMap<>();
    private final Map<Factor, Double> runs;
    private final Map<Factor, Double> setups;
    private final Map<Factor, Double> lots;
    private final Map<Factor, Factor> additions = new HashMap<>();
    private final UsualShifts shifts;

    /** Uses these times, whatever the shop's policy says. */
    public LearnedRoutings(Shop shop, LearnedTimes times) {
        this.shop = shop;
        this.catalogue = new Catalogue(shop);
        shop.machines().forEach(machine -> machines.put(machine.id(), machine));
        runs = byScope(times.runs());
        setups = byScope(times.setups());
        lots = byScope(times.lots());
        times.runs().stream().filter(Factor::addsTime).forEach(factor -> additions.put(factor.scope(), factor));
        shifts = new UsualShifts(shop);
    }

    /** The shop with the times that its policy plans with. */
    public static Shop asPlanned(Shop shop) {
        return shop.plansWithLearnedTimes()
                ? new LearnedRoutings(shop, shop.learned().times()).shop()
                : shop;
    }

    /** The shop with the learned times as its given ones. */
    public Shop shop() {
        Set<String> paced = lots.keySet().stream().map(Factor::order).collect(Collectors.toSet());
        return shop.toBuilder()
                .policy(shop.policy().toBuilder()
                        .durations(Policy.TimeBasis.GIVEN)
                        .build())
                .machines(shop.machines().stream().map(this::withLearnedSetups).toList())
                .products(shop.products().stream()
                        .map(product -> new Product(product.id(), routing(product.id(), null, product.operations())))
                        .toList())
                .orders(shop.orders().stream()
                        .map(order -> order.operations().isEmpty()
                                        && !paced.contains(order.id())
                                        && catalogue.routing(order).stream().noneMatch(this::mustFitAShift)
                                ? order
                                : order.toBuilder().operations(routing(order)).build())
                        .toList())
                .build();
    }

    public List<Operation> routing(Order order) {
        return routing(order.product(), order, catalogue.routing(order));
    }

    /** The learned times of a step's option on a machine. Work in an oven takes what its recipe says. */
    public Option run(@Nullable String product, Operation operation, String machine, Option given) {
        Machine known = machines.get(machine);
        if ((given.duration().isZero() && given.perUnit().isZero())
                || operation.maxDuration() != null
                || (known != null && known.runsBatches())) {
            return given;
        }
        Option scaled = scaled(
                given,
                given.machine(),
                product(runs, Factor.scopesOfRun(product, operation.id(), machine, operation.family())));
        Factor added = additions.getOrDefault(
                new Factor(null, product, operation.id(), machine, null, 1),
                additions.get(new Factor(null, null, null, machine, null, 1)));
        return added == null
                ? scaled
                : new Option(
                        given.machine(),
                        scaled.duration().plus(requireNonNullElse(added.duration(), Duration.ZERO)),
                        scaled.perUnit().plus(requireNonNullElse(added.perUnit(), Duration.ZERO)),
                        given.needs(),
                        given.price());
    }

    public double setupFactor(String machine, @Nullable String family) {
        return product(setups, Factor.scopesOfSetup(machine, family));
    }

    /** Times are kept to the millisecond, and none becomes zero. */
    public static Duration scaled(Duration duration, double factor) {
        double millis = Math.min(
                (double) Limits.HORIZON.toMillis(),
                Durations.exactSeconds(duration).doubleValue() * 1000 * factor);
        return factor == 1 || duration.isZero() ? duration : Duration.ofMillis(Math.max(1, Math.round(millis)));
    }

    private List<Operation> routing(@Nullable String product, @Nullable Order order, List<Operation> given) {
        return given.stream()
                .map(operation -> withLearnedOptions(product, order, operation))
                .toList();
    }

    /** Options keep their places, by which plans and reports name them. A group's machines that differ get options of their own behind those. */
    private Operation withLearnedOptions(@Nullable String product, @Nullable Order order, Operation operation) {
        Map<String, Option> holding = catalogue.optionsByMachine(operation);
        List<Option> options = new ArrayList<>();
        List<Option> ofMembers = new ArrayList<>();
        for (Option option : operation.options()) {
            Map<String, Option> learned = new LinkedHashMap<>();
            holding.forEach((machine, held) -> {
                if (held.machine().equals(option.machine())) {
                    learned.put(
                            machine,
                            planned(order, operation, machine, option, run(product, operation, machine, option)));
                }
            });
            Option shared = learned.getOrDefault(option.machine(), meanOf(learned.values(), option));
            options.add(shared);
            if (operation.options().stream()
                            .filter(other -> other.machine().equals(option.machine()))
                            .count()
                    == 1) {
                learned.forEach((machine, own) -> {
                    if (!own.equals(shared)) {
                        ofMembers.add(scaled(own, machine, 1));
                    }
                });
            }
        }
        options.addAll(ofMembers);
        return operation.toBuilder().options(options).build();
    }

    /**
     * With a running lot's own pace. Work that may not pause is not lengthened beyond the longest shift, since it could then not be
     * planned at all. Without an order, its length is not known.
     */
    private Option planned(@Nullable Order order, Operation operation, String machine, Option given, Option learned) {
        if (order != null && operation.mayPause()) {
            return scaled(
                    learned,
                    learned.machine(),
                    lots.getOrDefault(Factor.scopeOfLot(new OperationKey(order.id(), operation.id())), 1.0));
        }
        if (!mustFitAShift(operation)) {
            return learned;
        }
        if (order == null) {
            return given;
        }
        long longest = shifts.longestRun(requireNonNull(machines.get(machine)), given.needs());
        long seconds = learned.seconds(order.quantity());
        if (seconds <= Math.max(longest, given.seconds(order.quantity()))) {
            return learned;
        }

        Option fitting = scaled(learned, learned.machine(), ROUNDING_ROOM * (double) longest / (double) seconds);
        long fitted = fitting.seconds(order.quantity());
        return fitted <= longest && fitted > given.seconds(order.quantity()) ? fitting : given;
    }

    private boolean mustFitAShift(Operation operation) {
        return !operation.interruptible() && !shop.calendars().isEmpty();
    }

    private static Option meanOf(Collection<Option> learned, Option given) {
        Function<Function<Option, Duration>, Duration> mean = time -> learned.stream()
                .map(time)
                .reduce(Duration::plus)
                .map(sum -> sum.dividedBy(learned.size()).truncatedTo(ChronoUnit.MILLIS))
                .orElse(time.apply(given));
        return new Option(
                given.machine(),
                mean.apply(Option::duration),
                mean.apply(Option::perUnit),
                given.needs(),
                given.price());
    }

    private static Option scaled(Option option, String machine, double factor) {
        return new Option(
                machine,
                scaled(option.duration(), factor),
                scaled(option.perUnit(), factor),
                option.needs(),
                option.price());
    }

    /** A machine's rules with their given times. One for any family gets a narrower one beside it for each family that has a factor of its own. */
    public List<SetupRule> setupRules(Machine machine) {
        Map<List<String>, SetupRule> rules = new LinkedHashMap<>();
        machine.setups().forEach(rule -> rules.putIfAbsent(List.of(rule.from(), rule.to()), rule));
        for (Factor scope : setups.keySet()) {
            String family = scope.family();
            if (family == null || !machine.id().equals(scope.machine())) {
                continue;
            }
            for (SetupRule rule : machine.setups()) {
                if (rule.to().equals(SetupRule.ANY) && !rule.from().equals(family)) {
                    rules.putIfAbsent(
                            List.of(rule.from(), family),
                            new SetupRule(rule.from(), family, rule.duration(), rule.price()));
                }
            }
        }
        return List.copyOf(rules.values());
    }

    private Machine withLearnedSetups(Machine machine) {
        return machine.toBuilder()
                .setups(setupRules(machine).stream()
                        .map(rule -> new SetupRule(
                                rule.from(),
                                rule.to(),
                                scaled(rule.duration(), setupFactor(machine.id(), rule.to())),
                                rule.price()))
                        .toList())
                .build();
    }

    private static double product(Map<Factor, Double> factors, List<Optional<Factor>> scopes) {
        double product = 1;
        for (Optional<Factor> scope : scopes) {
            product *= scope.map(factors::get).orElse(1.0);
        }
        return Math.max(Factor.LEAST, Math.min(Factor.MOST, product));
    }

    private static Map<Factor, Double> byScope(List<Factor> factors) {
        Map<Factor, Double> byScope = new LinkedHashMap<>();
        factors.forEach(factor -> byScope.merge(factor.scope(), factor.factor(), (one, other) -> one * other));
        return byScope;
    }
}
