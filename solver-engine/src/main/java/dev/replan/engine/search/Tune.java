package dev.replan.engine.search;

public final class Tune {
    public static double d(String name, double value) {
        return Double.parseDouble(System.getProperty(name, "" + value));
    }

    static final double SPREAD = d("spread", 0.3);
    static final int LEAST_SWAPS = (int) d("swaps", 10);
}
