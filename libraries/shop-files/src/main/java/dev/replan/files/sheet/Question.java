package dev.replan.files.sheet;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.stream.Collectors;

/** Two or more readings that fit a file, of which the user must pick one. */
public record Question(String place, String text, List<Reading> readings) {
    /** One reading, and the option that picks it, such as {@code column} with {@code Time=Per unit}. */
    public record Reading(String text, String option, String value) {
        public static Reading ofColumn(String text, String heading, String meaning) {
            return new Reading(text, "column", heading + "=" + meaning);
        }

        public static Reading of(String text, Answers.Topic topic, String subject, String answer) {
            return new Reading(text, "answer", topic.label() + (subject.isEmpty() ? "" : ":" + subject) + "=" + answer);
        }
    }

    /** As an error. */
    @JsonProperty
    public String message() {
        return place + ": " + text + " "
                + readings.stream()
                        .map(each -> each.text() + ": --" + each.option() + " \"" + each.value() + '"')
                        .collect(Collectors.joining(". "))
                + " (over HTTP, "
                + readings.stream()
                        .map(each -> "?" + each.option() + "=")
                        .distinct()
                        .collect(Collectors.joining(" or "))
                + ")";
    }
}
