package dev.replan.instance.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.replan.events.change.ChangeView;
import dev.replan.events.change.EntryChanges;
import dev.replan.events.change.FieldChange;
import dev.replan.model.json.Json;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Shop;
import dev.replan.service.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Tuple;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads who changed which field of a shop. */
@ApplicationScoped
public class Audit {
    /** The revision, the entry's place in it, and the number of that entry's fields that have been listed. */
    private static final Pattern CURSOR = Pattern.compile("(\\d{1,18})\\.(\\d{1,9})\\.(\\d{1,9})");

    /** Each filter is absent unless it is given. {@code before} is the {@code next} of the page before. */
    public record Question(
            @Nullable String order,
            @Nullable String machine,
            @Nullable String user,
            @Nullable String before,
            int limit) {}

    /**
     * One changed field.
     *
     * @param event the id of the event that changed it
     * @param withdrawn whether that has been taken back
     */
    public record AuditLine(
            long revision,
            Instant time,
            String source,
            String event,
            String type,
            @Nullable String user,
            boolean withdrawn,
            @JsonUnwrapped ChangeView change) {}

    /** The newest come first. {@code next} is absent on the last page. */
    public record Page(List<AuditLine> changes, @Nullable String next) {}

    @Transactional
    public Page page(Shop shop, Question question) {
        Matcher cursor = CURSOR.matcher(requireNonNullElse(question.before(), "9".repeat(18) + ".0.0"));
        if (!cursor.matches()) {
            throw new InvalidInputException("before: expected the \"next\" of an earlier page");
        }
        Map<String, String> filters = new LinkedHashMap<>();
        Optional.ofNullable(question.order())
                .ifPresent(order -> filters.put("f.kind = 'order' and f.entry = ?%d", order));
        Optional.ofNullable(question.machine())
                .ifPresent(machine -> filters.put("jsonb_exists(f.machines, ?%d)", machine));
        Optional.ofNullable(question.user()).ifPresent(user -> filters.put("c.sender = ?%d", user));
        List<Object> parameters = new ArrayList<>(List.of(
                shop.id(), Long.valueOf(cursor.group(1)), Integer.valueOf(cursor.group(2)), question.limit() + 1));
        StringBuilder sql = new StringBuilder("""
                select f.revision, f.place, c.happened_at, c.source, c.id, c.type, c.sender, c.withdrawn, f.record
                from {h-schema}changed_entry f join {h-schema}change c using (shop, revision)
                where f.shop = ?1 and (f.revision, f.place) <= (?2, ?3) and f.shown""");
        filters.forEach((condition, value) -> {
            parameters.add(value);
            sql.append(" and ").append(condition.replace("%d", String.valueOf(parameters.size())));
        });
        sql.append(" order by f.revision desc, f.place desc limit ?4");
        List<AuditLine> lines = new ArrayList<>();
        for (Tuple row : Sql.rows(sql.toString(), parameters.toArray()).toList()) {
            String entry = row.get(0) + "." + row.get(1) + ".";
            List<FieldChange> fields =
                    Json.read(row.get(8, String.class).getBytes(UTF_8), EntryChanges.class).asList().stream()
                            .filter(field -> field.matters()
                                    && (question.machine() == null
                                            || field.machines().contains(question.machine())))
                            .toList();
            for (int listed = cursor.group().startsWith(entry) ? Integer.parseInt(cursor.group(3)) : 0;
                    listed < fields.size();
                    listed++) {
                if (lines.size() == question.limit()) {
                    return new Page(lines, entry + listed);
                }
                lines.add(line(row, ChangeView.of(fields.get(listed), shop.timeZone())));
            }
        }
        return new Page(lines, null);
    }

    private static AuditLine line(Tuple row, ChangeView change) {
        return new AuditLine(
                row.get(0, Long.class),
                row.get(2, Instant.class),
                row.get(3, String.class),
                row.get(4, String.class),
                row.get(5, String.class),
                row.get(6, String.class),
                row.get(7, Boolean.class),
                change);
    }
}
