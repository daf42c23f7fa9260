package dev.replan.events.apply.merge;

/** What a write means by leaving a field out. */
public enum Coverage {
    /** It describes whole entries, so such a field has its default. */
    ENTRIES,
    /** It says nothing about an entry's other fields, but gives each of its own whole. */
    NAMED_FIELDS,
    /** It says nothing about such a field at any depth, as a sheet without that column does. */
    COLUMNS
}
