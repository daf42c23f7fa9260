package dev.replan.stack;

/** One process of the stack. */
interface Part {
    String name();

    void start();

    boolean isRunning();

    void stop();
}
