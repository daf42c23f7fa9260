package dev.replan.model.shop;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rewrites a shop's routings and setups with its learned times, so that nothing else needs to know of them. */
public final class LearnedRoutings {
    private final Shop shop;
    private final Catalogue catalogue;
    private final Map<String, Machine> machines = new HashMap<>();
    private final Map<Factor, Double> runs;
    private final Map<Factor, Double> setups;
    private final Map<Factor, Double> lots;

    /** Uses these times, whatever the shop's policy says. */
    public LearnedRoutings(Shop shop, LearnedTimes times) {
        this.shop = shop;
        this.catalogue = new Catalogue(shop);
        shop.machines().forEach(machine -> machines.put(machine.id(), machine));
        runs = byScope(times.runs());
        setups = byScope(times.setups());
        lots = byScope(times.lots());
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
                        .map(order -> order.operations().isEmpty() && !paced.contains(order.id())
                                ? order
                                : order.toBuilder().operations(routing(order)).build())
                        .toList())
                .build();
    }

    public List<Operation> routing(Order order) {
        return routing(order.product(), order.id(), catalogue.routing(order));
    }

    /** For a whole lot of a step on a machine. Work in an oven takes what its recipe says. */
    public double runFactor(@Nullable String product, Operation operation, String machine) {
        Machine known = machines.get(machine);
        if (operation.maxDuration() != null || (known != null && known.runsBatches())) {
            return 1;
        }
        double factor = product(runs, Factor.scopesOfRun(product, operation.id(), machine, operation.family()));
        // Work that may not pause could outgrow every shift, and would then not be planned at all.
        return !operation.interruptible() && !shop.calendars().isEmpty() ? Math.min(1, factor) : factor;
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

    private List<Operation> routing(@Nullable String product, @Nullable String order, List<Operation> given) {
        return given.stream()
                .map(operation -> withLearnedOptions(
                        product,
                        operation,
                        order == null || !operation.mayPause()
                                ? 1
                                : lots.getOrDefault(Factor.scopeOfLot(new OperationKey(order, operation.id())), 1.0)))
                .toList();
    }

    /** Options keep their places, by which plans and reports name them. A group's machines that differ get options of their own behind those. */
    private Operation withLearnedOptions(@Nullable String product, Operation operation, double pace) {
        Map<String, Option> holding = catalogue.optionsByMachine(operation);
        List<Option> options = new ArrayList<>();
        List<Option> ofMembers = new ArrayList<>();
        for (Option option : operation.options()) {
            Map<String, Double> factors = new LinkedHashMap<>();
            holding.forEach((machine, held) -> {
                if (held.machine().equals(option.machine())) {
                    factors.put(machine, pace * runFactor(product, operation, machine));
                }
            });
            double shared = factors.getOrDefault(
                    option.machine(),
                    factors.values().stream()
                            .mapToDouble(each -> each)
                            .average()
                            .orElse(1));
            options.add(scaled(option, option.machine(), shared));
            if (operation.options().stream()
                            .filter(other -> other.machine().equals(option.machine()))
                            .count()
                    == 1) {
                factors.forEach((machine, factor) -> {
                    if (Math.abs(factor - shared) > 1e-9) {
                        ofMembers.add(scaled(option, machine, factor));
                    }
                });
            }
        }
        options.addAll(ofMembers);
        return operation.toBuilder().options(options).build();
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
        factors.forEach(factor -> byScope.merge(factor.withFactor(1), factor.factor(), (one, other) -> one * other));
        return byScope;
    }
}
