package dev.replan.files.sheet.cell;

import dev.replan.files.sheet.Answers;
import dev.replan.files.sheet.heading.Words;
import dev.replan.model.shop.Labelled;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the words of a status column mean for planning. SAP lists several codes in one cell, and the earliest constant here wins. */
public enum WorkStatus implements Labelled {
    CANCELLED(
            "cancell?ed|cancel|canceled|void(ed)?|deleted|rejected|storniert|abgebrochen|annulee?|cancelad[ao]|annullato|已?取消",
            "DLFL|DLT|LÖVM|LÖKZ"),
    FINISHED(
            "(fully)?completed?|finished|done|closed|toclose|delivered|shipped|fertig|erledigt|abgeschlossen|terminee?|concluid[ao]|finalizad[ao]|terminad[ao]|completad[ao]|completato|已?完[成工]|已?关闭",
            "CNF|TECO|DLV|CLSD|RÜCK|TABG|GLFT|ABGS"),
    HELD("(on)?hold|held|stopped|suspended|paused|gesperrt|suspens[ao]|暂停", "LKD|SPER"),
    RUNNING(
            "(work)?in(progress|process)|progress|wip|running|started|ongoing|inarbeit|inbearbeitung|lauft|encours|em(andamento|producao)|enproceso|进行中|生产中",
            "PCNF|TRÜC"),
    OPEN(
            "open|new|pending|planned|scheduled|released|ready|waiting.*|queued|notstarted|todo|draft|submitted|confirmed|created|firm|approved|active|delayed|late|blocked|(material|partially)transferred|stock(partially)?reserved|offen|geplant|freigegeben|ouvert|planifie|abert[ao]|abiert[ao]|pendi?ente|未开始|待.*",
            "REL|CRTD|FREI|EROF|LIB|ABER");

    private final Pattern words;
    private final Pattern codes;

    WorkStatus(String words, String codes) {
        this.words = Pattern.compile(words);
        this.codes = Pattern.compile("(.* )?(" + codes + ")( .*)?");
    }

    public static Optional<WorkStatus> of(String text) {
        String letters = Words.joined(text).replaceFirst("^\\d+", "");
        return Arrays.stream(values())
                .filter(status -> status.words.matcher(letters).matches()
                        || status.codes.matcher(text).matches())
                .findFirst();
    }

    /** As the user has said, or else as the word is known, or else as the user has said of all unknown words. */
    public static Optional<WorkStatus> of(String word, Answers answers) {
        return answers.to(Answers.Topic.STATUS, word)
                .flatMap(WorkStatus::of)
                .or(() -> of(word))
                .or(() -> answers.to(Answers.Topic.STATUS, Answers.ANY).flatMap(WorkStatus::of));
    }

    public boolean isOver() {
        return this == CANCELLED || this == FINISHED;
    }
}
