package dev.replan.model.shop;

import java.util.Arrays;
import java.util.List;

/** Input that cannot be used. Each problem names its place and its cause. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_IN_MESSAGE = 20;

    private final transient List<InputProblem> details;

    public InvalidInputException(String problem) {
        this(List.of(problem));
    }

    public InvalidInputException(List<String> problems) {
        this(problems.stream().map(InputProblem::of).toArray(InputProblem[]::new));
    }

    private InvalidInputException(InputProblem[] details) {
        super(summary(Arrays.stream(details).map(InputProblem::message).toList()));
        this.details = List.of(details);
    }

    public static InvalidInputException of(List<InputProblem> details) {
        return new InvalidInputException(details.toArray(InputProblem[]::new));
    }

    public List<String> problems() {
        return details.stream().map(InputProblem::message).toList();
    }

    /** The same problems, each with a code, a path and values. */
    public List<InputProblem> details() {
        return details;
    }

    /** The same problems, each placed within {@code place}, such as a file. */
    public InvalidInputException within(String place) {
        return of(details.stream().map(problem -> problem.within(place)).toList());
    }

    private static String summary(List<String> problems) {
        int shown = Math.min(problems.size(), MAX_IN_MESSAGE);
        String rest = shown < problems.size() ? "; and " + (problems.size() - shown) + " more" : "";
        return String.join("; ", problems.subList(0, shown)) + rest;
    }
}
