package dev.replan.stack;

import java.util.List;

/** The four services, and the Java options that suit each on a small machine. */
public enum Service {
    INSTANCE("instance", List.of("-Xmx1g", "-XX:TieredStopAtLevel=1")),
    KNOWLEDGE("knowledge", List.of("-Xmx512m", "-XX:TieredStopAtLevel=1")),
    SOLVER("solver", List.of("-Xmx1g")),
    GANTT("gantt", List.of("-Xmx512m", "-XX:TieredStopAtLevel=1"));

    private final String shortName;

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes immutable lists.
    private final List<String> javaOptions;

    Service(String shortName, List<String> javaOptions) {
        this.shortName = shortName;
        this.javaOptions = javaOptions;
    }

    public String module() {
        return shortName + "-service";
    }

    String portFlag() {
        return "--" + shortName + "-port";
    }

    List<String> javaOptions() {
        return javaOptions;
    }
}
