package dev.replan.files.sheet.cell;

/** Why a cell's text is not a value of the kind wanted. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_QUOTED = 60;

    Unreadable(String cause) {
        super(cause, null, false, false);
    }

    public static Unreadable expected(String wanted, String found) {
        return new Unreadable("expected " + wanted + ", found " + quoted(found));
    }

    public static String quoted(String text) {
        return '"' + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + '"';
    }
}
