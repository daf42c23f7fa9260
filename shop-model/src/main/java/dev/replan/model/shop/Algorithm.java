package dev.replan.model.shop;

/** The searches that a shop can choose. */
public enum Algorithm implements Labelled {
    MEMETIC
}
