package dev.replan.engine.problem;

import dev.replan.model.shop.Amounts;
import dev.replan.model.shop.Need;
import dev.replan.model.shop.Resource;
import dev.replan.model.shop.Roster;
import dev.replan.model.time.Stretches;
import dev.replan.model.time.WorkingTime;
import dev.replan.rules.work.OpenOperation;
import dev.replan.rules.work.Scope;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The people and tools of a {@link Problem}, numbered as in the shop. Capacities are in millionths. */
public final class Resources {
    public final int count;
    public final long[] capacity;
    public final WorkingCalendar[] calendar;
    public final boolean[] isTool;

    private final List<Resource> all;
    private final Roster roster;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<String, Integer> names = new HashMap<>();
    private final Map<String, int[]> candidates = new HashMap<>();
    private final Map<List<Need>, Demand[]> compiled = new HashMap<>();

    /** By resource: the sum, over its skills, of the work that asks for the skill against the capacity that has it. */
    private final double[] scarcity;

    public Resources(Scope scope, WorkingTime workingTime, long now, int horizon) {
        all = scope.work().shop().resources();
        roster = scope.staffing().roster();
        count = all.size();
        capacity = all.stream()
                .mapToLong(resource -> Amounts.fixed(resource.capacity()))
                .toArray();
        isTool = new boolean[count];
        calendar = new WorkingCalendar[count];
        Map<Stretches, WorkingCalendar> calendars = new HashMap<>();
        for (Resource resource : all) {
            int number = numbers.size();
            numbers.put(resource.id(), number);
            isTool[number] = resource.isTool();
            calendar[number] = calendars.computeIfAbsent(
                    workingTime.open(resource.hours(), now, now + horizon),
                    open -> WorkingCalendar.of(open, now, horizon));
        }
        roster.names().forEach(name -> names.put(name, names.size()));
        scarcity = new double[count];
        if (count > 0) {
            measureScarcity(scope);
        }
    }

    public String id(int resource) {
        return all.get(resource).id();
    }

    /** Is -1 for an id that the shop lacks. */
    public int number(String id) {
        return numbers.getOrDefault(id, -1);
    }

    /** The {@link Demand#name} of an id or a skill, or -1. */
    public int name(String idOrSkill) {
        return names.getOrDefault(idOrSkill, -1);
    }

    public Demand[] demands(List<Need> needs) {
        return needs.isEmpty()
                ? Demand.NONE
                : compiled.computeIfAbsent(
                        needs,
                        unused -> needs.stream()
                                .map(need -> new Demand(need, name(need.resource()), candidates(need)))
                                .toArray(Demand[]::new));
    }

    private int[] candidates(Need need) {
        return candidates.computeIfAbsent(
                need.resource(),
                unused -> roster.candidates(need).stream()
                        .map(resource -> number(resource.id()))
                        .sorted(Comparator.comparingDouble(resource -> scarcity[resource]))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    private void measureScarcity(Scope scope) {
        Map<Need, Double> seconds = new LinkedHashMap<>();
        for (OpenOperation operation : scope.work().operations()) {
            List<OpenOperation.Choice> choices = scope.choices(operation.index());
            if (!choices.isEmpty()) {
                choices.get(0)
                        .needs()
                        .forEach(need ->
                                seconds.merge(need, (double) choices.get(0).seconds(), Double::sum));
            }
        }
        seconds.forEach((need, work) -> {
            int[] able = roster.candidates(need).stream()
                    .mapToInt(resource -> number(resource.id()))
                    .toArray();
            double supply = Arrays.stream(able)
                    .mapToDouble(resource -> (double) capacity[resource])
                    .sum();
            Arrays.stream(able).forEach(resource -> scarcity[resource] += work * (double) need.fixedAmount() / supply);
        });
    }
}
