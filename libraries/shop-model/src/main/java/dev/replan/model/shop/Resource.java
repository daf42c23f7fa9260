package dev.replan.model.shop;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person or a tool, or a pool of equal ones.
 *
 * @param skills names by which needs may ask for it, besides its id
 * @param calendar its working time; absent, it always works
 */
public record Resource(
        @Required String id,
        @Default(value = "person", written = true) Kind kind,
        @Default List<String> skills,
        @Default(value = "1", written = true) BigDecimal capacity,
        @Nullable String calendar,
        @Default List<Downtime> downtime) {
    /** A person is relieved when their working time stops. A tool stays with its operation. */
    public enum Kind implements Labelled {
        PERSON,
        TOOL
    }

    public Resource {
        skills = List.copyOf(skills);
        capacity = capacity.stripTrailingZeros();
        downtime = List.copyOf(downtime);
    }

    /** One person who is always there. */
    public static Resource person(String id, String... skills) {
        return new Resource(id, Kind.PERSON, List.of(skills), BigDecimal.ONE, null, List.of());
    }

    /** So many equal tools. */
    public static Resource tool(String id, int count) {
        return new Resource(id, Kind.TOOL, List.of(), BigDecimal.valueOf(count), null, List.of());
    }

    public Resource withCalendar(@Nullable String calendar) {
        return new Resource(id, kind, skills, capacity, calendar, downtime);
    }

    public Resource withDowntime(List<Downtime> downtime) {
        return new Resource(id, kind, skills, capacity, calendar, downtime);
    }

    @JsonIgnore
    public boolean isTool() {
        return kind == Kind.TOOL;
    }

    public boolean alwaysWorks() {
        return calendar == null && downtime.isEmpty();
    }

    /** A machine with the same working time, for the code that expands calendars. */
    public Machine hours() {
        return Machine.builder(id).calendar(calendar).downtime(downtime).build();
    }
}
