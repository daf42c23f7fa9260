package dev.replan.gantt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.replan.events.message.KafkaHeaders;
import dev.replan.model.json.Json;
import dev.replan.model.shop.Shop;
import dev.replan.service.TraceContext;
import dev.replan.service.guard.Caller;
import dev.replan.service.guard.RequestGuard;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Calls instance-service, in the name of the current request's user. */
@ApplicationScoped
class InstanceClient {
    static final Duration TIMEOUT = Duration.ofSeconds(40);
    static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);

    private final String address;
    private final Caller caller;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    InstanceClient(@ConfigProperty(name = "replan.instance-service") String address, Caller caller) {
        this.caller = caller;
        this.address = address.replaceFirst("/+$", "");
    }

    /** Empty if there is no such shop, or the service is away. */
    Optional<Shop> shop(String id) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(
                        address + "/shops/" + URLEncoder.encode(id, UTF_8).replace("+", "%20")))
                .timeout(TIMEOUT);
        headersFor(caller).forEach(request::header);
        try {
            HttpResponse<byte[]> response = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return response.statusCode() == 200
                    ? Optional.of(Json.read(response.body(), Shop.class))
                    : Optional.empty();
        } catch (IOException away) {
            return Optional.empty();
        }
    }

    String address() {
        return address;
    }

    /** The headers by which instance-service knows the user and continues the trace. */
    static Map<String, String> headersFor(Caller user) {
        Map<String, String> headers = new HashMap<>();
        user.authorization()
                .ifPresent(credentials ->
                        headers.putAll(Map.of("Authorization", credentials, RequestGuard.GUARDED_HEADER, "true")));
        TraceContext.current().ifPresent(traceparent -> headers.put(KafkaHeaders.TRACE, traceparent));
        return headers;
    }
}
