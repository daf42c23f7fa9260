package dev.replan.engine.search.special;

/**
 * The sequence of a {@link FlowLine} that has one machine. Its one move exchanges two runs of jobs. Each run, and what lies
 * between and after them, then shifts as a whole, so sums over the old sequence reject most moves in constant time.
 */
final class OneMachineSequence {
    private static final double LEAST_GAIN = 1e-6;

    /** By position. */
    final int[] jobs;

    /** By job. */
    final int[] position;

    private final FlowLine line;
    private final int count;
    private final int[] buffer;

    /** By position, for the jobs before it: their end, the last one's family, their cost, and what a second's delay of all would add. */
    private final int[] end;

    private final int[] family;
    private final double[] costBefore;
    private final double[] rateBefore;

    /** After the runs that have been priced so far. */
    private int time;

    private int lastFamily;

    OneMachineSequence(FlowLine line, int count) {
        this.line = line;
        this.count = count;
        jobs = new int[count];
        position = new int[count];
        buffer = new int[count];
        end = new int[count + 1];
        family = new int[count + 1];
        costBefore = new double[count + 1];
        rateBefore = new double[count + 1];
        int[] first = line.firstState();
        end[0] = first[line.machine[0]];
        family[0] = line.familyIn(first, line.machine[0]);
    }

    void load(int[] sequence) {
        System.arraycopy(sequence, 0, jobs, 0, count);
        addUpFrom(0);
    }

    int firstFamily() {
        return family[0];
    }

    double cost() {
        return costBefore[count] + line.makespanRate() * end[count];
    }

    /** Whether it pays to exchange the run from {@code first} up to {@code gap} with that from {@code second} up to {@code rest}. */
    boolean gainsByExchange(int first, int gap, int second, int rest) {
        rewindTo(first);
        double ofSecond = leastChange(second, rest);
        double ofGap = leastChange(gap, second);
        double ofFirst = leastChange(first, gap);
        double ofRest = leastChange(rest, count) + line.makespanRate() * (time - end[count]);
        double room = -LEAST_GAIN * (1 + costBefore[count] * LEAST_GAIN) - ofSecond - ofGap - ofFirst - ofRest;
        if (room < 0) {
            return false;
        }
        rewindTo(first);
        room += ofSecond - change(second, rest);
        room += room < 0 ? 0 : ofGap - change(gap, second);
        room += room < 0 ? 0 : ofFirst - change(first, gap);
        return room >= 0 && room + ofRest - change(rest, count) - line.makespanRate() * (time - end[count]) >= 0;
    }

    void exchange(int first, int gap, int second, int rest) {
        System.arraycopy(jobs, first, buffer, first, rest - first);
        System.arraycopy(buffer, second, jobs, first, rest - second);
        System.arraycopy(buffer, gap, jobs, first + rest - second, second - gap);
        System.arraycopy(buffer, first, jobs, rest - (gap - first), gap - first);
        addUpFrom(first);
    }

    private void rewindTo(int at) {
        time = end[at];
        lastFamily = family[at];
    }

    /** Appends a run. Costs rise ever faster with time, so its old rate gives a lower bound on what its shift costs. */
    private double leastChange(int from, int until) {
        if (from == until) {
            return 0;
        }
        int shift = line.endOnOneMachine(jobs[from], time, lastFamily) - end[from + 1];
        time = end[until] + (line.hasReleases ? Math.min(0, shift) : shift);
        lastFamily = family[until];
        return Math.max(costBefore[from] - costBefore[until], shift * (rateBefore[until] - rateBefore[from]));
    }

    /** Appends a run, and returns what its shift costs. */
    private double change(int from, int until) {
        double change = costBefore[from] - costBefore[until];
        for (int at = from; at < until; at++) {
            time = line.endOnOneMachine(jobs[at], time, lastFamily);
            lastFamily = family[at + 1];
            if (!line.hasReleases && time <= end[at + 1] && costBefore[at] == costBefore[until]) {
                time += end[until] - end[at + 1];
                lastFamily = family[until];
                break;
            }
            change += line.costOf(jobs[at], time);
        }
        return change;
    }

    private void addUpFrom(int from) {
        for (int at = from; at < count; at++) {
            int job = jobs[at];
            position[job] = at;
            end[at + 1] = line.endOnOneMachine(job, end[at], family[at]);
            family[at + 1] = line.family[job];
            costBefore[at + 1] = costBefore[at] + line.costOf(job, end[at + 1]);
            rateBefore[at + 1] = rateBefore[at] + line.rateOf(job, end[at + 1]);
        }
    }
}
