package dev.replan.files.sheet.shop;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.files.sheet.cell.Literals;
import dev.replan.files.sheet.cell.Supplies;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.table.TableKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers the rows of one sheet of a shop's workbook. A column that no row uses is left out. */
final class GridBuilder {
    private static final int DIGITS = 15;
    private static final BigDecimal MINUTE = BigDecimal.valueOf(60);

    private final TableKind kind;
    private final ZoneId zone;
    private final Set<Column> columns = new LinkedHashSet<>();
    private final List<Map<Column, Grid.Value>> rows = new ArrayList<>();

    GridBuilder(TableKind kind, ZoneId zone) {
        this.kind = kind;
        this.zone = zone;
    }

    GridBuilder row() {
        rows.add(new EnumMap<>(Column.class));
        return this;
    }

    GridBuilder text(Column column, String text) {
        return put(column, text.isEmpty() ? Optional.empty() : Optional.of(new Grid.Label(text)));
    }

    GridBuilder id(Column column, JsonNode id) {
        return put(column, valueOf(id, Binding.Type.ID, false));
    }

    GridBuilder fields(JsonNode holder, List<Binding> layout) {
        layout.forEach(binding -> put(
                binding.column(),
                valueOf(binding.in(holder), binding.type(), binding.column().holdsDurations())));
        return this;
    }

    Optional<Grid> build() {
        Set<Column> required = kind.required().stream()
                .filter(any -> any.stream().noneMatch(this::isUsed))
                .flatMap(any -> any.stream().filter(columns::contains).limit(1))
                .collect(Collectors.toSet());
        List<Column> shown = columns.stream()
                .filter(column -> required.contains(column) || isUsed(column))
                .toList();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new Grid(
                        kind.title(),
                        shown.stream()
                                .map(column -> column.title() + (column.holdsDurations() ? " (min)" : ""))
                                .toList(),
                        rows.stream()
                                .map(row -> shown.stream()
                                        .map(column -> row.getOrDefault(column, Grid.BLANK))
                                        .toList())
                                .toList()));
    }

    private boolean isUsed(Column column) {
        return rows.stream().anyMatch(row -> row.containsKey(column));
    }

    private GridBuilder put(Column column, Optional<Grid.Value> value) {
        columns.add(column);
        value.ifPresent(given -> rows.get(rows.size() - 1).put(column, given));
        return this;
    }

    private Optional<Grid.Value> valueOf(JsonNode node, Binding.Type type, boolean inMinutes) {
        if (node.isMissingNode()) {
            return Optional.empty();
        }
        return Optional.of(
                switch (type) {
                    case ID, WORD -> new Grid.Label(Literals.write(node.asText()));
                    case IDS ->
                        new Grid.Label(
                                node.isEmpty()
                                        ? Literals.NONE
                                        : node.valueStream()
                                                .map(JsonNode::asText)
                                                .map(Literals::writeInList)
                                                .collect(Collectors.joining(", ")));
                    case NUMBER -> number(node.decimalValue());
                    case FLAG -> new Grid.Label(node.asBoolean() ? "yes" : "no");
                    case DURATION -> duration(node.decimalValue(), inMinutes);
                    case TIME, DEADLINE -> time(Instant.parse(node.asText()));
                    case NEEDS -> new Grid.Label(Supplies.writeNeeds(node));
                    case AMOUNTS -> new Grid.Label(Supplies.writeAmounts(node));
                });
    }

    /** A number cell keeps only 15 digits. */
    private static Grid.Value number(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return bare.precision() <= DIGITS && bare.scale() <= DIGITS
                ? new Grid.Amount(bare)
                : new Grid.Label(bare.toPlainString());
    }

    private static Grid.Value duration(BigDecimal seconds, boolean inMinutes) {
        BigDecimal minutes = seconds.divide(MINUTE, 4, RoundingMode.DOWN);
        if (inMinutes && minutes.multiply(MINUTE).compareTo(seconds) == 0) {
            return number(minutes);
        }
        BigDecimal bare = seconds.stripTrailingZeros();
        boolean isInMinutes = seconds.remainder(MINUTE).signum() == 0;
        return new Grid.Label(
                bare.scale() > 0
                        ? "PT" + bare.toPlainString() + "S"
                        : isInMinutes
                                ? minutes.stripTrailingZeros().toPlainString() + " min"
                                : bare.toPlainString() + " s");
    }

    /** A date cell cannot hold the second of two equal local times, or a year far away. */
    private Grid.Value time(Instant instant) {
        LocalDateTime local = LocalDateTime.ofInstant(instant, zone);
        boolean fits = local.getYear() > 1900
                && local.getYear() < 9999
                && local.atZone(zone).toInstant().equals(instant);
        return fits ? new Grid.Moment(local) : new Grid.Label(instant.toString());
    }
}
