package dev.replan.model.shop;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Sorts things so that each comes after those it follows, without recursion, as chains can be very long. */
public final class Precedence {
    private final int[][] follows;
    private final List<Integer> sorted = new ArrayList<>();
    private final List<Integer> cycle = new ArrayList<>();

    Precedence(int[][] follows) {
        this.follows = follows;
        int[] visitedPredecessors = new int[follows.length];
        BitSet reached = new BitSet();
        BitSet done = new BitSet();
        List<Integer> path = new ArrayList<>();
        for (int root = 0; root < follows.length; root = reached.nextClearBit(root)) {
            reached.set(root);
            path.add(root);
            while (!path.isEmpty()) {
                int item = path.get(path.size() - 1);
                if (visitedPredecessors[item] == follows[item].length) {
                    done.set(item);
                    sorted.add(path.remove(path.size() - 1));
                    continue;
                }
                int predecessor = follows[item][visitedPredecessors[item]++];
                if (!reached.get(predecessor)) {
                    reached.set(predecessor);
                    path.add(predecessor);
                } else if (!done.get(predecessor)) {
                    cycle.addAll(path.subList(path.indexOf(predecessor), path.size()));
                    cycle.add(predecessor);
                    return;
                }
            }
        }
    }

    public static Precedence ofOperations(List<Operation> routing) {
        Map<String, Integer> positions = Map.of();
        int[][] follows = new int[routing.size()][];
        for (int i = 0; i < follows.length; i++) {
            List<String> after = routing.get(i).after();
            if (after != null && positions.isEmpty()) {
                positions = positions(routing, Operation::id);
            }
            follows[i] = after != null ? lookUp(after, positions) : i == 0 ? new int[0] : new int[] {i - 1};
        }
        return new Precedence(follows);
    }

    public static Precedence ofOrders(List<Order> orders) {
        Map<String, Integer> positions = positions(orders, Order::id);
        return new Precedence(
                orders.stream().map(order -> lookUp(order.after(), positions)).toArray(int[][]::new));
    }

    /** All positions, each after its predecessors. Incomplete if there is a cycle. */
    public List<Integer> sorted() {
        return sorted;
    }

    /** Positions of which each follows the next, ending where they began; empty if there is no cycle. */
    public List<Integer> cycle() {
        return cycle;
    }

    public int[] predecessors(int position) {
        return follows[position];
    }

    private static <T> Map<String, Integer> positions(List<T> items, Function<T, String> id) {
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            positions.put(id.apply(items.get(i)), i);
        }
        return positions;
    }

    private static int[] lookUp(List<String> ids, Map<String, Integer> positions) {
        return ids.isEmpty()
                ? new int[0]
                : ids.stream()
                        .mapToInt(id -> positions.getOrDefault(id, -1))
                        .filter(position -> position >= 0)
                        .distinct()
                        .toArray();
    }
}
