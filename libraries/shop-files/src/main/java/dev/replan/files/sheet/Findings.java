package dev.replan.files.sheet;

import dev.replan.files.sheet.heading.Words;
import dev.replan.model.shop.InvalidInputException;
import dev.replan.model.shop.Limits;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The problems and questions that make a file unusable, and the notes on what was assumed or left out. */
public final class Findings {
    /** A note about many things, which names the first few. */
    private static final int MOST_NAMED = 5;

    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Set<String>> subjects = new LinkedHashMap<>();
    private final Map<String, Set<String>> warningSubjects = new LinkedHashMap<>();

    private final Map<String, Question> questions = new LinkedHashMap<>();

    public final Answers answers;

    public Findings(Answers answers) {
        this.answers = answers;
    }

    /** Makes the file unusable until the user answers. What has the same answers is asked once. */
    public void ask(String place, String text, Question.Reading... readings) {
        Question question = new Question(place, text, List.of(readings));
        if (questions.putIfAbsent(readings[0].value(), question) == null) {
            problems.add(question.message());
            Limits.stopAtTooMany(problems);
        }
    }

    public List<Question> questions() {
        return List.copyOf(questions.values());
    }

    public void refuse(String place, String cause) {
        problems.add(place + ": " + cause);
        Limits.stopAtTooMany(problems);
    }

    public void note(String note) {
        notes.add(note);
    }

    /** Notes with the same beginning become one, which lists their subjects. */
    public void note(String beginning, String subject) {
        subjects.computeIfAbsent(beginning, unused -> new LinkedHashSet<>()).add(subject);
    }

    public void note(String beginning, List<String> all) {
        all.forEach(subject -> note(beginning, subject));
    }

    /** For what may make the plan wrong. These come first. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Warnings with the same beginning become one, which lists their subjects. */
    public void warn(String beginning, String subject) {
        warningSubjects
                .computeIfAbsent(beginning, unused -> new LinkedHashSet<>())
                .add(subject);
    }

    public List<String> notes() {
        return Stream.of(warnings.stream(), listed(warningSubjects), notes.stream(), listed(subjects))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<String> listed(Map<String, Set<String>> subjects) {
        return subjects.entrySet().stream()
                .map(note -> note.getKey() + ": " + Words.listed(note.getValue(), MOST_NAMED) + ".");
    }

    /** Throws with every problem, if there is one. */
    public void conclude() {
        if (!problems.isEmpty()) {
            throw new InvalidInputException(List.copyOf(problems));
        }
    }
}
