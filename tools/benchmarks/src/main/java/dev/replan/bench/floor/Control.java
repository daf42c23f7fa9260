package dev.replan.bench.floor;

import dev.replan.events.envelope.Event;
import java.util.List;
import java.util.Optional;

/** Whatever tells a {@link Floor} what to do next. */
interface Control {

    /** A step for a machine. Where people are short, the lowest rank gets them. */
    record Pick(Lot lot, int step, double rank) {}

    /** Gets the floor's reports since the last call, before the free machines choose. */
    void hear(List<Event> events, Floor floor);

    /** Whether the floor need write reports at all. */
    boolean readsReports();

    /** For an idle machine. The step's parts may still be on the machine before. */
    Optional<Pick> next(Station station, Floor floor);

    /** For a machine that is set up and needs an operator. */
    double rankOfReady(Station station, Floor floor);

    /** When a machine that was told to wait should ask again. */
    long wakeAt(Floor floor);
}
