package dev.replan.instance.imports;

import static java.util.Objects.requireNonNullElse;

import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.Hints;
import dev.replan.files.sheet.heading.ColumnMapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a user has said about a shop's files, as typed. Each is absent unless it was said. */
public record ImportChoices(
        @Nullable String dates,
        @Nullable String decimal,
        @Nullable String unit,
        @Nullable String encoding,
        List<String> columns,
        List<String> answers) {
    static final ImportChoices NONE = new ImportChoices(null, null, null, null, List.of(), List.of());

    /** Format 2 stored no answers. */
    public ImportChoices {
        answers = requireNonNullElse(answers, List.of());
    }

    /** With earlier choices where these say nothing. */
    ImportChoices over(ImportChoices earlier) {
        return new ImportChoices(
                dates != null ? dates : earlier.dates,
                decimal != null ? decimal : earlier.decimal,
                unit != null ? unit : earlier.unit,
                encoding != null ? encoding : earlier.encoding,
                new ColumnMapping(columns)
                        .over(new ColumnMapping(earlier.columns))
                        .assignments(),
                new Answers(answers).over(new Answers(earlier.answers)).given());
    }

    Hints asHints(@Nullable String timeZone) {
        return Hints.read(dates, decimal, unit, timeZone, encoding)
                .withColumns(new ColumnMapping(columns))
                .withAnswers(new Answers(answers));
    }
}
