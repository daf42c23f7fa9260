package dev.replan.files.sheet.shop;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.replan.files.sheet.Findings;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.Question;
import dev.replan.files.sheet.cell.Values;
import dev.replan.files.sheet.container.Sheet;
import dev.replan.files.sheet.frepple.FrePPLe;
import dev.replan.files.sheet.heading.Column;
import dev.replan.files.sheet.heading.ColumnMapping;
import dev.replan.files.sheet.table.SheetView;
import dev.replan.files.sheet.table.Table;
import dev.replan.files.sheet.table.TableKind;
import dev.replan.files.sheet.table.Tables;
import dev.replan.files.sheet.table.UnreadColumns;
import dev.replan.model.json.Field;
import dev.replan.model.json.JsonSize;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import dev.replan.model.shop.Shop;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a shop of sheets. Each is known by its headings, and some by their names. */
public final class SheetReader {
    /**
     * What the sheets hold.
     *
     * @param notes what was assumed, or not read
     *
     * @param countedFrom the time that dates were counted from, if any were
     * @param configuration what they say and no more, as the data of a {@code shop.configured}
     */
    public record Result(
            Shop part, List<String> notes, @Nullable Instant countedFrom, ObjectNode configuration) {}

    /** A sheet whose rows are the items in one field of a list's entries. */
    private record ItemSheet(TableKind kind, String list, String field) {}

    private static final List<ItemSheet> ITEM_SHEETS = List.of(
            new ItemSheet(TableKind.SETUPS, "machines", "setups"),
            new ItemSheet(TableKind.DOWNTIME, "machines", "downtime"),
            new ItemSheet(TableKind.DOWNTIME, "resources", "downtime"),
            new ItemSheet(TableKind.RECEIPTS, "materials", "receipts"),
            new ItemSheet(TableKind.PINS, "orders", "pins"),
            new ItemSheet(TableKind.PROGRESS, "orders", "progress"));

    /** Room for the event around the data. */
    private static final int ENVELOPE_VALUES = 100;

    private final Findings findings;
    private final Tables tables;
    private final Hints hints;
    private final String id;
    private @Nullable Shop existing;
    private final String mark;
    private @Nullable ExportRecord export;

    /** The {@code existing} shop is the one that the sheets are to be added to. Its machines are not inferred anew, and its zone holds. Its {@code mark} tells whether a workbook was exported from it. */
    public SheetReader(Hints hints, String id, @Nullable Shop existing, String mark) {
        this.findings = new Findings(hints.answers());
        this.tables = new Tables(findings);
        this.mark = mark;
        this.hints = hints;
        this.id = id;
        this.existing = existing;
    }

    /** Whether a text file of this name may be one of the lists that only a name tells from a report. */
    public static boolean isKnownByName(String file) {
        Sheet named = new Sheet(file, List.of(), false);
        return Arrays.stream(TableKind.values())
                .anyMatch(kind -> (kind.needsItsName() || kind == TableKind.HOLIDAYS) && kind.isNamedBy(named));
    }

    /** Reads all sheets, once, or throws {@link InvalidInputException} with the row and column of every problem. */
    public Result read(List<Sheet> all) {
        List<Sheet> sheets =
                all.stream().filter(sheet -> !ExportRecord.isIn(sheet)).toList();
        export = existing == null
                ? null
                : all.stream()
                        .filter(ExportRecord::isIn)
                        .findFirst()
                        .map(ExportRecord::read)
                        .filter(found -> found.isOf(id, mark))
                        .orElse(null);
        if (export != null) {
            // Its rows name the shop's entries as they were then.
            existing = export.shop();
        }
        ShopDocument document = new ShopDocument(requireNonNullElse(existing, Shop.of(id, List.of(), List.of())));
        Map<String, String> spellings = document.unnormalizedIds();
        List<Sheet> plain = sheets.stream()
                .map(sheet -> sheet.unframed().respelled(spellings))
                .toList();
        tables.read(FrePPLe.adapt(plain, hints, this::localNow, findings), hints.columns(), document.machineNames());
        noteUnusedAssignments();
        requireRows();
        Values local = new Values(tables.allLines(), hints, zone(), findings);
        // An export's times stay the instants that they were, even if its zone has been changed.
        Values values = export == null || export.shop().timeZone().equals(zone())
                ? local
                : new Values(tables.allLines(), hints, export.shop().timeZone(), findings);
        Settings.read(tables.linesOf(TableKind.SETTINGS), values, findings, document.root());
        setNow(document);
        readLists(values, local, document);
        findings.conclude();
        boolean hasWork = document.own("orders").values().stream()
                .anyMatch(order -> Binding.isFilled(order, "operations") || Binding.isFilled(order, "product"));
        if (existing == null && !hasWork && tables.linesOf(TableKind.SETTINGS).isEmpty()) {
            throw new InvalidInputException("nothing to plan: "
                    + (document.own("products").isEmpty()
                            ? "every order is finished, cancelled or without operations"
                            : "there are routings, but no list of orders with their products. If they are the orders, say so with "
                                    + ColumnMapping.howToGive("HEADING", Column.ORDER.title())));
        }
        ZoneId zone = document.own("calendars").isEmpty() ? requireNonNullElse(zone(), ZoneOffset.UTC) : local.zone();
        if (existing == null || hints.timeZone() != null) {
            Binding.fillIfBlank(document.root(), "timeZone", zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId());
        }
        Shop part = document.read();
        ObjectNode configuration = configuration(document);
        if (existing != null) {
            requireFitsOneEvent(configuration);
        }
        return new Result(part, findings.notes(), document.usedNow().orElse(null), configuration);
    }

    private ObjectNode configuration(ShopDocument document) {
        if (export != null) {
            findings.note("This workbook was exported from the shop, so only what has been changed in it counts.");
            return export.asChange(document, this::hasSheet);
        }
        return document.root().deepCopy().put("id", id).put("partial", true).setAll(document.eventFields());
    }

    /** One row may stand for many entries, as a setup for all machines does. The error names the sheet of the largest list. */
    private void requireFitsOneEvent(ObjectNode configuration) {
        if (JsonSize.of(configuration) > Limits.VALUES - ENVELOPE_VALUES) {
            TableKind largest =
                    JsonSize.of(configuration.path("machines")) > Limits.VALUES / 2 ? TableKind.SETUPS : null;
            Table table = tables.all().stream()
                    .max(Comparator.comparing((Table each) -> each.kind() == largest)
                            .thenComparingInt(each -> each.rows.size()))
                    .orElseThrow();
            throw new InvalidInputException(table.header.sheet().place() + ": its " + table.rows.size()
                    + " rows come to more than the " + Limits.VALUES
                    + " values that a live shop takes at once"
                    + (table.kind() == TableKind.SETUPS
                            ? ", since each machine gets its own copy of a rule. Name the machines that a rule is for, and write * for the usual time"
                            : "; import it in parts"));
        }
    }

    private boolean hasSheet(TableKind kind) {
        return tables.all().stream().anyMatch(table -> table.kind() == kind);
    }

    private void stateLists(ShopDocument document) {
        ITEM_SHEETS.stream()
                .filter(items -> hasSheet(items.kind()))
                .forEach(items -> document.stateList(items.list(), items.field()));
        // A file of overtime alone says nothing about holidays, and one of holidays nothing about overtime.
        boolean hasWholeCalendars = export != null || hasSheet(TableKind.SHIFTS);
        for (String field : List.of("closed", "extra")) {
            boolean couldHave = tables.all().stream()
                    .anyMatch(table ->
                            table.kind() == TableKind.HOLIDAYS && (field.equals("closed") || table.has(Column.KIND)));
            if ((hasWholeCalendars && couldHave)
                    || document.own("calendars").values().stream().anyMatch(calendar -> calendar.has(field))) {
                document.stateList("calendars", field);
            }
        }
    }

    /** What has been noted so far, also after a refusal. */
    public List<String> notes() {
        return findings.notes();
    }

    /** After a refusal, those of its problems that the user can settle. */
    public List<Question> questions() {
        return findings.questions();
    }

    /** How each sheet's columns were understood, also after a refusal. */
    public List<SheetView> views() {
        return tables.sources.stream().map(SheetView::of).toList();
    }

    /** Calendars keep their {@code local} times in any zone. */
    private void readLists(Values values, Values local, ShopDocument document) {
        CalendarTables calendars = new CalendarTables(local, findings, document);
        calendars.addListed(tables.linesOf(TableKind.CALENDARS));
        calendars.addShifts(tables.linesOf(TableKind.SHIFTS));
        calendars.addHolidays(tables.linesOf(TableKind.HOLIDAYS));
        MachineTable machines = new MachineTable(values, findings, document);
        machines.addListed(
                tables.linesOf(TableKind.MACHINES),
                Stream.of(TableKind.CALENDARS, TableKind.SHIFTS)
                        .flatMap(kind -> tables.linesOf(kind).stream())
                        .toList());
        OrderTable orders = new OrderTable(tables, values, findings, document, existing != null);
        orders.addProducts();
        orders.addOrders(tables.linesOf(TableKind.ORDERS), tables.linesOf(TableKind.OPERATIONS));
        machines.addImplied(tables.linesOf(TableKind.MACHINES));
        machines.addSetups(tables.linesOf(TableKind.SETUPS));
        SupplyTables supplies = new SupplyTables(values, findings, document);
        supplies.addResources(tables.linesOf(TableKind.PEOPLE));
        supplies.addMaterials(tables.linesOf(TableKind.MATERIALS));
        supplies.addReceipts(tables.linesOf(TableKind.RECEIPTS));
        supplies.addDowntime(tables.linesOf(TableKind.DOWNTIME));
        FloorTables floor = new FloorTables(values, findings, document);
        floor.addProgress(tables.linesOf(TableKind.PROGRESS));
        floor.addPins(tables.linesOf(TableKind.PINS));
        floor.addClosedOrders(tables.linesOf(TableKind.CLOSED_ORDERS));
        floor.addLastPlan(tables.linesOf(TableKind.LAST_PLAN));
        calendars.noteUnused();
        stateLists(document);
    }

    /** The sheets' own zone wins, since their times were written in it. */
    private @Nullable ZoneId zone() {
        Optional<ZoneId> own = Settings.zoneIn(tables.linesOf(TableKind.SETTINGS));
        if (own.isPresent()
                && hints.timeZone() != null
                && !own.get().normalized().equals(hints.timeZone().normalized())) {
            findings.note("The file gives its own time zone, " + own.get() + ", which is used in place of "
                    + hints.timeZone() + ".");
        }
        return own.or(() -> Optional.ofNullable(hints.timeZone()))
                .or(() -> Optional.ofNullable(existing).map(Shop::timeZone))
                .orElse(null);
    }

    private LocalDateTime localNow() {
        ZoneId zone = requireNonNullElse(zone(), ZoneOffset.UTC);
        return LocalDateTime.ofInstant(
                hints.now() != null
                        ? Field.read(TextNode.valueOf(hints.now()), "--now", time -> time.instant(zone))
                        : existing != null ? existing.nowOr(Clock.systemUTC()) : Instant.now(),
                zone);
    }

    private void setNow(ShopDocument document) {
        ZoneId zone = requireNonNullElse(zone(), ZoneOffset.UTC);
        JsonNode stated = hints.now() != null
                ? document.root().textNode(hints.now())
                : document.root().get("now");
        if (stated != null) {
            document.setNow(Field.read(stated, "--now", time -> time.instant(zone)));
        } else if (existing != null) {
            document.setNow(existing.nowOr(Clock.systemUTC()));
        }
    }

    private void requireRows() {
        boolean hasWork = tables.all().stream()
                .anyMatch(table -> table.kind().listsOperations()
                        || table.kind() == TableKind.STEPS
                        || table.kind() == TableKind.SETTINGS);
        if (tables.all().isEmpty() || (existing == null && !hasWork)) {
            findings.conclude();
            throw new InvalidInputException(Stream.concat(
                            Stream.of(
                                    "no list of operations: expected a row of headings such as Order, Operation, Machine, Duration (h), or say what the columns are, as with "
                                            + ColumnMapping.howToGive("HEADING", "Machine")),
                            tables.sources.stream()
                                    .map(source -> source.headings()
                                                    .sheet()
                                                    .place(source.headings().row()) + ": "
                                            + (source.table == null
                                                    ? "not understood"
                                                    : "a list of "
                                                            + source.table
                                                                    .kind()
                                                                    .inWords())
                                            + ". " + UnreadColumns.headingsOf(source.headings())))
                    .toList());
        }
        if (tables.allLines().isEmpty()) {
            findings.conclude();
            throw new InvalidInputException("there are headings, but no rows below them");
        }
    }

    private void noteUnusedAssignments() {
        tables.sources.stream()
                .map(source -> source.header)
                .filter(Objects::nonNull)
                .forEach(header -> UnreadColumns.reportUselessAssignments(header, findings));
        UnreadColumns.reportAbsentAssignments(
                hints.columns(),
                tables.sources.stream().map(Tables.Source::headings).toList(),
                findings);
    }
}
