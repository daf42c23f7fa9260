package dev.replan.engine.explain;

import dev.replan.model.plan.Lateness;
import dev.replan.model.shop.Durations;
import java.util.List;

/** Puts the reasons for lateness into words. */
final class LatenessText {
    private static final int MAX_MENTIONED = 3;

    private LatenessText() {}

    /**
     * The sentence for one order.
     *
     * @param unavoidable by how much it would be late with the machines to itself
     * @param delays the longest first
     */
    static String summary(long tardiness, long unavoidable, List<Lateness.Delay> delays) {
        StringBuilder text = new StringBuilder("Late by ")
                .append(Durations.inWords(tardiness))
                .append('.');
        if (unavoidable > 0) {
            text.append(" Its due date cannot be met: even with the machines to itself it would be ")
                    .append(Durations.inWords(unavoidable))
                    .append(" late.");
        }
        for (int i = 0; i < Math.min(delays.size(), MAX_MENTIONED); i++) {
            text.append(i == 0 ? " It waits " : "; ").append(phrase(delays.get(i)));
        }
        text.append(delays.isEmpty() ? "" : ".");
        return text.toString();
    }

    private static String phrase(Lateness.Delay delay) {
        String orders = String.join(", ", delay.orders());
        String cause = switch (delay.kind()) {
            case RELEASE -> "for its release";
            case EARLIER_ORDER -> "for order " + orders + ", which it follows";
            case WAIT -> "as its routing demands before operation " + delay.operation();
            case BUSY_MACHINE -> "for " + delay.machine() + ", behind " + orders;
            case RESERVED_MACHINE -> "while " + delay.machine() + " is kept free for other work";
            case DOWNTIME -> "while " + delay.machine() + " is down";
            case CLOSED -> "while " + delay.machine() + " is off shift";
            case SETUP -> "for the setup of " + delay.machine();
            case NO_LONG_STRETCH -> "for a long enough stretch on " + delay.machine();
            case PIN -> "for the pin on operation " + delay.operation();
            case STABILITY -> "so that operation " + delay.operation() + " keeps its announced start";
            case RESOURCE ->
                "for " + delay.need()
                        + (delay.resources().equals(List.of(String.valueOf(delay.need())))
                                ? ""
                                : " (" + String.join(", ", delay.resources()) + ")");
            case MATERIAL -> "for the material " + delay.material();
            case BATCH -> "for the rest of its batch on " + delay.machine();
            case MAX_WAIT -> "so that the step after operation " + delay.operation() + " can follow within its maxWait";
        };
        return Durations.inWords(delay.seconds()) + " " + cause;
    }
}
