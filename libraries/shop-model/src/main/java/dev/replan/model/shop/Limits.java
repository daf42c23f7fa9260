package dev.replan.model.shop;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/**
 * The largest values that Replan accepts. They keep every time in a plan within an {@code int} of seconds, and any one
 * shop within the memory of a service.
 */
public final class Limits {
    /** Nothing is planned further ahead than this, and no duration is longer. */
    public static final Duration HORIZON = Duration.ofDays(3650);

    public static final Duration TIME_LIMIT = Duration.ofHours(1);
    public static final int ID_LENGTH = 200;

    /** For weights and quantities. */
    public static final long NUMBER = 1_000_000_000;

    /** Of a file, a request's body or a Kafka record. */
    public static final int BYTES = 64 << 20;

    /** JSON tokens, cells or numbers in one input. Each takes far more memory than the bytes that spell it. */
    public static final int VALUES = 6_000_000;

    public static final int NESTING = 32;

    /** Reading stops at this many problems. */
    public static final int PROBLEMS = 10_000;

    public static final int OPERATIONS = 150_000;
    public static final int MACHINES = 5_000;

    /** Pairs of an operation and a machine that can run it. */
    public static final int CHOICES = 2_000_000;

    /** Pairs of an operation and one that it waits for. */
    public static final int LINKS = 2_000_000;

    /** Entries of the machines' changeover tables. */
    public static final int CHANGEOVERS = 20_000_000;

    /** Summed over the machines and resources that differ in calendar or downtime. */
    public static final int WEEKLY_SHIFTS = 10_000;

    public static final int DOWNTIMES_PER_MACHINE = 1_000;

    /** Of one order: the steps that the floor has reported and its routing lacks. */
    public static final int UNPLANNED_STEPS = 100;

    public static final int RESOURCES = 2_000;
    public static final int SKILLS_PER_RESOURCE = 200;

    /** In one list, of an operation, an option or a machine. */
    public static final int NEEDS = 32;

    /** People and tools that one report names. */
    public static final int CREW = 50;

    public static final int MATERIALS = 20_000;
    public static final int RECEIPTS_PER_MATERIAL = 1_000;

    /** In one list of what an operation consumes or produces. */
    public static final int MATERIALS_PER_OPERATION = 200;

    /** All that the open orders consume and produce of one material. */
    public static final long MATERIAL_TURNOVER = 1_000_000_000_000L;

    private Limits() {}

    /** Throws {@link InvalidInputException} if there are more than {@code most} of some {@code things}. */
    public static void require(long count, long most, String things) {
        if (count > most) {
            throw new InvalidInputException(passed(most, things));
        }
    }

    public static void requireBytes(long count) {
        require(count, BYTES, "bytes (" + (BYTES >> 20) + " MiB)");
    }

    public static String passed(long most, String things) {
        return String.format(Locale.ROOT, "more than the limit of %,d %s", most, things);
    }

    /** Throws with the problems so far, once they are so many that looking for more would only fill the memory. */
    public static void stopAtTooMany(Collection<String> problems) {
        if (problems.size() >= PROBLEMS) {
            throw new InvalidInputException(List.copyOf(problems));
        }
    }

    /** As {@link #stopAtTooMany}, which adds the problem first. */
    public static void addOrStop(List<InputProblem> problems, InputProblem problem) {
        problems.add(problem);
        if (problems.size() >= PROBLEMS) {
            throw InvalidInputException.of(problems);
        }
    }
}
