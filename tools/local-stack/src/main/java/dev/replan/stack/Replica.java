package dev.replan.stack;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;

/** One running copy of a service. */
public final class Replica {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final JavaProcess process;
    private final String address;

    Replica(JavaProcess process, int port) {
        this.process = process;
        this.address = "http://" + Ports.LOOPBACK + ":" + port;
    }

    public ManagedProcess part() {
        return process;
    }

    public long pid() {
        return process.pid();
    }

    /** Empty unless the answer is 200. */
    public Optional<byte[]> get(String path, Duration timeout) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(timeout)
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                .handle((response, failure) ->
                        Optional.ofNullable(failure == null && response.statusCode() == 200 ? response.body() : null))
                .join();
    }

    /** Throws {@link StackException} if it has died. */
    boolean isReady() {
        process.requireRunning();
        return get("/q/health/ready", Duration.ofSeconds(10)).isPresent();
    }
}
