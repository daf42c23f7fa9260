package dev.replan.access;

import dev.replan.model.shop.Labelled;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one user may do. */
public record Grants(List<Grant> roles) {
    public static final Grants EVERYTHING = new Grants(List.of(new Grant(Role.ADMIN, null)));

    /** A role in one shop, or without a shop in all. */
    public record Grant(Role role, @Nullable String shop) {
        public static final String FORM =
                "terminal, viewer, planner or admin, for one shop such as \"planner:plant-1\"";

        /** Reads {@code planner} or {@code planner:plant-1}. */
        public static Optional<Grant> of(String text) {
            String[] parts = text.split(":", 2);
            return Labelled.find(Role.class, parts[0])
                    .filter(role -> role.label().equals(parts[0]) && !text.equals(parts[0] + ":"))
                    .map(role -> new Grant(role, parts.length == 1 ? null : parts[1]));
        }

        @Override
        public String toString() {
            return role.label() + (shop == null ? "" : ":" + shop);
        }
    }

    /** Passes over other names, as a token also lists the roles of other applications. */
    public static Grants among(Collection<String> names) {
        return new Grants(
                names.stream().flatMap(name -> Grant.of(name).stream()).toList());
    }

    public boolean allow(Role role, String shop) {
        return allowEverywhere(role)
                || roles.stream()
                        .anyMatch(grant ->
                                shop.equals(grant.shop()) && grant.role().includes(role));
    }

    /** Whether the user may read the next jobs, as a viewer or at a terminal. */
    public boolean allowWorkLists(String shop) {
        return allow(Role.VIEWER, shop) || allow(Role.TERMINAL, shop);
    }

    public boolean allowSomewhere(Role role) {
        return roles.stream().anyMatch(grant -> grant.role().includes(role));
    }

    public boolean allowEverywhere(Role role) {
        return roles.stream()
                .anyMatch(grant -> grant.shop() == null && grant.role().includes(role));
    }
}
