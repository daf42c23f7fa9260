package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.replan.model.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An OpenID provider on loopback that signs in whoever comes, with the roles that a test has set. It also collects
 * traces.
 */
final class Provider implements AutoCloseable {
    static final String SECRET = "client-secret-$${of-this-test}-0123456789";

    volatile List<String> browserRoles = List.of();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final KeyPair keys;
    private final Queue<byte[]> traces = new ConcurrentLinkedQueue<>();

    Provider() throws IOException, GeneralSecurityException {
        keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
        RSAPublicKey key = (RSAPublicKey) keys.getPublic();
        serve(
                "/.well-known/openid-configuration",
                exchange -> Map.of(
                        "issuer",
                        address(),
                        "jwks_uri",
                        address() + "/keys",
                        "authorization_endpoint",
                        address() + "/authorize",
                        "token_endpoint",
                        address() + "/token"));
        serve(
                "/keys",
                exchange -> Map.of(
                        "keys",
                        List.of(Map.of(
                                "kty",
                                "RSA",
                                "kid",
                                "1",
                                "use",
                                "sig",
                                "n",
                                encoded(key.getModulus().toByteArray()),
                                "e",
                                encoded(key.getPublicExponent().toByteArray())))));
        serve("/token", exchange -> {
            String token = token("in-browser", "replan", 3600, browserRoles);
            String client = "Basic " + Base64.getEncoder().encodeToString(("replan:" + SECRET).getBytes(UTF_8));
            return client.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                    ? Map.of("token_type", "Bearer", "id_token", token, "access_token", token)
                    : Map.of("error", "invalid_client");
        });
        server.createContext("/authorize", this::signIn);
        server.createContext("/v1/traces", exchange -> {
            traces.add(exchange.getRequestBody().readAllBytes());
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    String token(String user, String audience, long validSeconds, List<String> roles) {
        return token(Map.of(
                "sub", user, "aud", audience, "exp", Instant.now().getEpochSecond() + validSeconds, "groups", roles));
    }

    /** These claims, and the usual ones that they leave out. */
    String token(Map<String, Object> given) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> claims =
                new HashMap<>(Map.of("iss", address(), "sub", "mes", "iat", now - 600, "exp", now + 600));
        claims.putAll(given);
        String content = encoded(Json.write(Map.of("alg", "RS256", "kid", "1"))) + "." + encoded(Json.write(claims));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.getPrivate());
            signature.update(content.getBytes(UTF_8));
            return content + "." + encoded(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** In OTLP's protobuf, a span's name follows its trace id within a few dozen bytes. */
    boolean hasSpan(String traceId, String name) {
        Pattern span = Pattern.compile(traceId + "(..){0,40}?" + HexFormat.of().formatHex(name.getBytes(UTF_8)));
        return traces.stream()
                .anyMatch(
                        export -> span.matcher(HexFormat.of().formatHex(export)).find());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void signIn(HttpExchange exchange) throws IOException {
        Map<String, String> query = Arrays.stream(
                        exchange.getRequestURI().getRawQuery().split("&", -1))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        exchange.getResponseHeaders()
                .add(
                        "Location",
                        URLDecoder.decode(query.get("redirect_uri"), UTF_8) + "?code=1&state=" + query.get("state"));
        exchange.sendResponseHeaders(302, -1);
        exchange.close();
    }

    private void serve(String path, Function<HttpExchange, Object> answer) {
        server.createContext(path, exchange -> {
            byte[] body = Json.write(answer.apply(exchange));
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    private static String encoded(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
