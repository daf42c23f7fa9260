package dev.replan.cases;

import java.util.Arrays;

/** Solves the assignment problem by shortest augmenting paths with potentials (the Hungarian method). */
final class AssignmentProblem {
    static final int NONE = -1;

    private final double[][] cost;
    private final int columns;
    private final double[] rowPotential;
    private final double[] columnPotential;
    private final int[] rowOf;

    private AssignmentProblem(double[][] cost, int columns) {
        this.cost = cost;
        this.columns = columns;
        rowPotential = new double[cost.length];
        columnPotential = new double[columns];
        rowOf = new int[columns];
        Arrays.fill(rowOf, NONE);
    }

    /** For each row its column, at the least cost in all. If there are fewer columns, some rows get {@link #NONE}. */
    static int[] cheapest(double[][] cost, int columns) {
        if (cost.length > columns) {
            double[][] turned = new double[columns][cost.length];
            for (int row = 0; row < cost.length; row++) {
                for (int column = 0; column < columns; column++) {
                    turned[column][row] = cost[row][column];
                }
            }
            return new AssignmentProblem(turned, cost.length).rowsByColumn();
        }
        int[] rowOf = new AssignmentProblem(cost, columns).rowsByColumn();
        int[] columnOf = new int[cost.length];
        for (int column = 0; column < columns; column++) {
            if (rowOf[column] != NONE) {
                columnOf[rowOf[column]] = column;
            }
        }
        return columnOf;
    }

    private int[] rowsByColumn() {
        for (int row = 0; row < cost.length; row++) {
            augmentFrom(row);
        }
        return rowOf;
    }

    /** Finds the cheapest way for a new row to a free column, along which rows change columns. */
    private void augmentFrom(int newRow) {
        double[] distance = new double[columns];
        int[] reachedFrom = new int[columns];
        boolean[] settled = new boolean[columns];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        int column = NONE;
        double length = 0;
        for (int row = newRow; row != NONE; row = rowOf[column]) {
            int nearest = NONE;
            for (int other = 0; other < columns; other++) {
                double through = length + cost[row][other] - rowPotential[row] - columnPotential[other];
                if (!settled[other] && through < distance[other]) {
                    distance[other] = through;
                    reachedFrom[other] = column;
                }
                if (!settled[other] && (nearest == NONE || distance[other] < distance[nearest])) {
                    nearest = other;
                }
            }
            column = nearest;
            length = distance[column];
            settled[column] = true;
        }
        rowPotential[newRow] += length;
        for (int other = 0; other < columns; other++) {
            if (settled[other] && other != column) {
                rowPotential[rowOf[other]] += length - distance[other];
                columnPotential[other] -= length - distance[other];
            }
        }
        for (; column != NONE; column = reachedFrom[column]) {
            rowOf[column] = reachedFrom[column] == NONE ? newRow : rowOf[reachedFrom[column]];
        }
    }
}
