package dev.replan.files.sheet;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** ERPNext's job cards. They are exported newest first, and an operation has a card for each part of its lot. */
final class JobCards {
    private static final Pattern HEADING =
            Pattern.compile("expectedtimerequired.*|timerequired|operationrow(id|number)|forquantity");
    private static final Pattern ROW_HEADING = Pattern.compile("operationrow(id|number)");
    private static final Pattern ID_HEADING = Pattern.compile("id|name");
    private static final Pattern ORDER_HEADING = Pattern.compile("workorder");
    private static final Pattern POSITIVE = Pattern.compile("[1-9]\\d{0,8}(\\.0+)?");

    private JobCards() {}

    static boolean are(List<Line> lines) {
        if (lines.isEmpty()) {
            return false;
        }
        HeadingRow headings = lines.get(0).table().header.headings();
        return headings.has(HEADING)
                && headings.has(ORDER_HEADING)
                && lines.get(0).has(Column.OPERATION);
    }

    /**
     * One order's cards in the order in which they were made, each with a sequence number. That is its Sequence Id, or else its operation's row
     * in the work order, or else the place of that operation's first card.
     */
    static List<Line> inSequence(List<Line> cards, Findings findings) {
        List<Line> made = cards.stream()
                .sorted(Comparator.comparing(
                                (Line card) -> text(card, ID_HEADING).length())
                        .thenComparing(card -> text(card, ID_HEADING)))
                .toList();
        List<String> operations = made.stream()
                .map(card -> card.text(Column.OPERATION))
                .distinct()
                .toList();
        Function<Line, String> number = Stream.<Function<Line, String>>of(
                        card -> card.text(Column.SEQUENCE), card -> text(card, ROW_HEADING))
                .filter(source -> made.stream().map(source).allMatch(POSITIVE.asMatchPredicate()))
                .findFirst()
                .orElseGet(() -> {
                    if (operations.size() > 1
                            && made.stream()
                                    .anyMatch(card -> text(card, ID_HEADING).isEmpty())) {
                        findings.refuse(
                                made.get(0).place(Column.OPERATION),
                                "nothing tells the order of these job cards; export their ID or their Operation Row ID too");
                    }
                    return card -> String.valueOf(operations.indexOf(card.text(Column.OPERATION)) + 1);
                });
        return made.stream()
                .map(card -> card.with(
                        Column.SEQUENCE, card.table().entry(card.row(), 0).withText(number.apply(card))))
                .toList();
    }

    /** The units of the operation whose cards add up to most. Empty for rows that are no cards. */
    static Optional<BigDecimal> quantity(List<Line> lines, Values values) {
        Map<List<String>, BigDecimal> byOperation = new HashMap<>();
        for (Line card : are(lines) ? lines : List.<Line>of()) {
            if (WorkStatus.of(card.text(Column.STATUS))
                    .filter(WorkStatus.CANCELLED::equals)
                    .isEmpty()) {
                card.get(Column.QUANTITY)
                        .flatMap(values::positive)
                        .ifPresent(units -> byOperation.merge(
                                List.of(
                                        card.text(Column.OPERATION),
                                        card.text(Column.SEQUENCE),
                                        text(card, ROW_HEADING)),
                                units,
                                BigDecimal::add));
            }
        }
        return byOperation.values().stream().max(Comparator.naturalOrder());
    }

    private static String text(Line card, Pattern heading) {
        HeadingRow headings = card.table().header.headings();
        return IntStream.range(0, headings.meanings().size())
                .filter(index ->
                        heading.matcher(Words.joined(headings.text(index))).matches())
                .mapToObj(card.row()::text)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }
}
