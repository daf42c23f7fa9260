package dev.replan.files.export;

import dev.replan.files.sheet.shop.Grid;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Sheets to fill in, with a small shop as their example. */
public final class Templates {
    private static final String FACTORY_COLUMNS =
            "Needs|Consumes|Produces|Interruptible|Transfer quantity|Max wait (min)|Min split quantity|Batch space|Batch space per unit|Max batch duration (min)|Operation price";

    private Templates() {}

    /** The operations alone. */
    public static byte[] csv() {
        return Spreadsheets.csv(operations(""));
    }

    /** With further sheets for all else that a planner keeps. Those for products, materials and the floor have only their headings. */
    public static byte[] xlsx() {
        return Spreadsheets.xlsx(List.of(
                operations("|Per unit (min)|Setup time (min)|After|Wait (min)|" + FACTORY_COLUMNS),
                grid(
                        "Machines",
                        "Machine|Group|Calendar|Family|Needs|Batch capacity|Unlimited|Price per hour",
                        "saw||days|",
                        "mill-1|milling|two shifts|steel",
                        "mill-2|milling|two shifts|",
                        "paint||days|"),
                grid("Shifts", "Calendar|Days|From|To", "days|Mon-Fri|07:00|16:00", "two shifts|Mon-Fri|06:00|22:00"),
                grid(
                        "Setups",
                        "Machine|From|To|Duration (min)|Setup price",
                        "milling|steel|alu|20|",
                        "milling|*|*|10|"),
                grid("Orders", "Order|Product|Quantity|Release|Due|Weight|After|Held"),
                grid(
                        "Routings",
                        "Product|Sequence|Operation|Machine|Duration (min)|Per unit (min)|Family|After|Wait (min)|"
                                + FACTORY_COLUMNS),
                grid("Holidays", "Calendar|Kind|From|To"),
                grid("Downtime", "Machine|Person or tool|From|To"),
                grid("People and tools", "Person or tool|Kind|Skills|Capacity|Calendar"),
                grid("Materials", "Material|Stock|Lead time (h)"),
                grid("Receipts", "Material|Receipt|Date|Quantity"),
                grid("Work in progress", "Order|Operation|Status|Machine|Since|Remaining (min)|Quantity done|At work"),
                grid("Pins", "Order|Operation|Machine|From"),
                grid(
                        "Settings",
                        "Setting|Value",
                        "Time zone|",
                        "Frozen for|",
                        "Time limit|",
                        "Tolerance|",
                        "Assumed repair|",
                        "Weight of tardiness|",
                        "Weight of makespan|",
                        "Weight of steering|")));
    }

    private static Grid operations(String moreHeadings) {
        return grid(
                "Operations",
                "Order|Operation|Machine|Duration (h)|Due|Release|Weight|Quantity|Family|Alternatives" + moreHeadings,
                "A-100|10|saw|0.5|2027-01-05 12:00||2|40||",
                "A-100|20|mill-1|2|||||alu|mill-2",
                "A-100|30|paint|1||||||",
                "A-101|10|mill-1|1.5|2027-01-06 16:00||1|10|steel|mill-2 (2 h)",
                "A-101|20|paint|0.75||||||");
    }

    private static Grid grid(String name, String headings, String... rows) {
        return new Grid(
                name,
                List.of(headings.split("\\|", -1)),
                Arrays.stream(rows)
                        .map(row -> Arrays.stream(row.split("\\|", -1))
                                .<Grid.Value>map(text -> text.matches("[\\d.]+")
                                        ? new Grid.Amount(new BigDecimal(text))
                                        : new Grid.Label(text))
                                .toList())
                        .toList());
    }
}
