package dev.replan.stack;

/** One process of the stack. */
public interface ManagedProcess {
    String name();

    void start();

    boolean isRunning();

    void stop();

    /** Ends it by SIGKILL. */
    void kill();

    /** Halts it by SIGSTOP, as a paused virtual machine would be: its connections stay open. */
    void freeze();

    void thaw();
}
