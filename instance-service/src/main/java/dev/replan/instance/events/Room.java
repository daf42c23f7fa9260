package dev.replan.instance.events;

/** Bounds the memory of the events that have been read but not stored. */
final class Room {
    /** What a parsed record takes beyond its value. */
    private static final int OVERHEAD = 1024;

    private final long capacity;
    private long used;

    Room(long capacity) {
        this.capacity = capacity;
    }

    synchronized void awaitSpace() throws InterruptedException {
        while (used >= capacity) {
            wait();
        }
    }

    /** Returns how to leave. */
    synchronized Runnable enter(int bytes) {
        used += OVERHEAD + bytes;
        return () -> leave(OVERHEAD + bytes);
    }

    private synchronized void leave(int bytes) {
        used -= bytes;
        notifyAll();
    }
}
