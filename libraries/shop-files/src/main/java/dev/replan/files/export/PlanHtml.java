package dev.replan.files.export;

import dev.replan.files.board.Board;
import dev.replan.model.plan.Plan;
import dev.replan.model.plan.PlannedOperation;
import dev.replan.model.plan.PlannedOrder;
import dev.replan.model.shop.Durations;
import dev.replan.model.shop.Resource;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan as one HTML file that needs nothing else, not even scripts. In print, each list for a machine or a person has its own page.
 */
final class PlanHtml {
    private static final String STYLE = """
            body { margin: 24px; color: #1b2430; font: 14px/1.4 system-ui, sans-serif; }
            svg { max-width: 100%%; height: auto; }
            table { width: 100%%; border-collapse: collapse; }
            th, td { padding: 5px 8px; border-bottom: 1px solid #c9d1da; text-align: left; vertical-align: top; }
            td:not(:last-child) { white-space: nowrap; }
            tr { break-inside: avoid; }
            section + section { margin-top: 32px; break-before: page; }
            h1, h2 { margin-bottom: 4px; overflow-wrap: anywhere; }
            p { margin-top: 0; color: #5d6b7c; }""";

    private final Board board;
    private final Plan plan;
    private final LocalTimes times;
    private final Markup html = new Markup();

    PlanHtml(Board board) {
        this.board = board;
        this.plan = board.plan();
        this.times = new LocalTimes(board);
    }

    String whole() {
        begin("Plan for " + plan.shop());
        html.add(
                "<section><h1>Plan for %s</h1><p>%s. All done %s. Late orders: %d of %d.</p>%s",
                plan.shop(),
                standing(),
                times.full(plan.now().plusSeconds(plan.score().makespan())),
                plan.score().lateOrders(),
                plan.orders().size(),
                GanttSvg.of(board));
        table(
                "Orders",
                List.of("Order", "Ends", "Due", "Late by", "Why"),
                plan.orders().stream()
                        .sorted(Comparator.comparingLong(PlannedOrder::tardiness)
                                .reversed())
                        .map(order -> List.of(
                                order.id(),
                                times.withoutYear(order.end()),
                                times.withoutYear(order.due()),
                                order.tardiness() > 0 ? Durations.inWords(order.tardiness()) : "",
                                order.whyLate() == null ? "" : order.whyLate().summary()))
                        .toList());
        table(
                "Unscheduled",
                List.of("Order", "Operation", "Reason"),
                plan.unscheduled().stream()
                        .map(left -> List.of(left.order(), left.operation(), left.reason()))
                        .toList());
        table(
                "Purchases",
                List.of("Material", "Quantity", "Needed at"),
                plan.purchases().stream()
                        .map(purchase -> List.of(
                                purchase.material(),
                                purchase.quantity().toPlainString(),
                                times.withoutYear(purchase.neededAt())))
                        .toList());
        table(
                "Warnings",
                List.of("Warning"),
                plan.warnings().stream()
                        .map(warning -> List.of(warning.message()))
                        .toList());
        html.add("</section>");
        return listsToTheEnd(machine -> true, PlanHtml::isPerson);
    }

    static boolean isPerson(Board.ResourceLane lane) {
        return lane.kind() == Resource.Kind.PERSON;
    }

    String dispatchLists(Predicate<String> machines, Predicate<Board.ResourceLane> resources) {
        begin("Dispatch lists for " + plan.shop());
        return listsToTheEnd(machines, resources);
    }

    private void begin(String title) {
        html.add(
                        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
                .add("<title>%s</title><style>" + STYLE + "</style></head><body>", title);
    }

    private String listsToTheEnd(Predicate<String> machines, Predicate<Board.ResourceLane> resources) {
        Map<String, PlannedOrder> orders =
                plan.orders().stream().collect(Collectors.toMap(PlannedOrder::id, order -> order));
        PlanGrids.byMachine(board).forEach((machine, work) -> {
            if (machines.test(machine)) {
                list(
                        "Dispatch list: " + machine,
                        List.of("Done", "Order", "Operation", "Setup from", "Start", "End", "Order due", "Remarks"),
                        work.stream()
                                .map(operation -> dispatchRow(operation, orders.get(operation.order())))
                                .toList());
            }
        });
        Map<String, List<Plan.Assignment>> uses = plan.usesByResource();
        board.resources().stream()
                .filter(resources)
                .forEach(lane -> workList(lane.resource(), uses.getOrDefault(lane.resource(), List.of())));
        return html.add("</body></html>").toString();
    }

    private void workList(String resource, List<Plan.Assignment> work) {
        list(
                "Work list: " + resource,
                List.of("Done", "From", "Until", "Machine", "Order", "Operation", "As"),
                work.stream()
                        .map(each -> List.of(
                                "☐",
                                times.withoutYear(each.use().from()),
                                times.withoutYear(each.use().until()),
                                each.operation().machine(),
                                each.operation().order(),
                                each.operation().operation(),
                                each.use().as()
                                        + (each.use().amount().compareTo(BigDecimal.ONE) == 0
                                                ? ""
                                                : " × " + each.use().amount().toPlainString())))
                        .toList());
    }

    private void list(String title, List<String> headings, List<List<String>> rows) {
        html.add(
                "<section><h2>%s</h2><p>%s. %s.%s</p>",
                title, plan.shop(), standing(), rows.isEmpty() ? " No work is planned." : "");
        table("", headings, rows);
        html.add("</section>");
    }

    private List<String> dispatchRow(PlannedOperation operation, @Nullable PlannedOrder order) {
        String remarks = Stream.of(
                        operation.status() == PlannedOperation.Status.PLANNED
                                ? ""
                                : operation.status().label(),
                        PlanGrids.remarks(operation),
                        order != null && order.tardiness() > 0 ? "late order" : "")
                .filter(remark -> !remark.isEmpty())
                .collect(Collectors.joining(", "));
        return List.of(
                "☐",
                operation.order(),
                operation.operation(),
                operation.setupStart().isBefore(operation.start()) ? times.withoutYear(operation.setupStart()) : "",
                times.withoutYear(operation.start()),
                times.withoutYear(operation.end()),
                times.withoutYear(order == null ? null : order.due()),
                remarks);
    }

    private String standing() {
        return "Version " + plan.version() + ", planned from " + times.full(plan.now()) + " (" + board.timeZone() + ")";
    }

    private void table(String title, List<String> headings, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        if (!title.isEmpty()) {
            html.add("<h2>%s</h2>", title);
        }
        html.add(
                "<table><thead><tr>" + "<th>%s</th>".repeat(headings.size()) + "</tr></thead><tbody>",
                headings.toArray());
        rows.forEach(row -> html.add("<tr>" + "<td>%s</td>".repeat(row.size()) + "</tr>", row.toArray()));
        html.add("</tbody></table>");
    }
}
