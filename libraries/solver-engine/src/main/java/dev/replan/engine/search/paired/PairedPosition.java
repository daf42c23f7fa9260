package dev.replan.engine.search.paired;

/** Where an operation stands in a {@link PairedGraph}: its pairing, and whom it follows on each of its two holders. */
record PairedPosition(int pairing, int afterOnMachine, int afterOfHelper) {}
