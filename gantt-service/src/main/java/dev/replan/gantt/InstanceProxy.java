package dev.replan.gantt;

import dev.replan.service.Problems;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.httpproxy.Body;
import io.vertx.httpproxy.HttpProxy;
import io.vertx.httpproxy.ProxyContext;
import io.vertx.httpproxy.ProxyInterceptor;
import io.vertx.httpproxy.ProxyOptions;
import io.vertx.httpproxy.ProxyRequest;
import io.vertx.httpproxy.ProxyResponse;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/** A reverse proxy for instance-service. Bodies are streamed, and no thread waits for an answer. */
final class InstanceProxy {
    /** Cookies and a browser's other headers are for this service only. */
    private static final Pattern FORWARDED_HEADERS = Pattern.compile("content-type|ce-.*", Pattern.CASE_INSENSITIVE);

    private static final Logger LOG = Logger.getLogger(InstanceProxy.class);
    private static final int MAX_CONNECTIONS = 64;

    private final String address;
    private final HttpClient client;

    InstanceProxy(Vertx vertx, String address) {
        this.address = address;
        this.client = vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout((int) InstanceClient.CONNECT_TIMEOUT.toMillis()),
                new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS));
    }

    /** Passes a request on, with some headers added. */
    void forward(HttpServerRequest request, Map<String, String> addedHeaders) {
        if (request.version() == HttpVersion.HTTP_2
                && request.getHeader(HttpHeaders.CONTENT_LENGTH) == null
                && !request.method().equals(HttpMethod.GET)) {
            // HTTP/2 needs no header for a body of unknown length, but the HTTP/1.1 request to the origin does.
            request.headers().set(HttpHeaders.TRANSFER_ENCODING, HttpHeaders.CHUNKED);
        }
        RequestOptions origin = new RequestOptions()
                .setAbsoluteURI(address)
                .setConnectTimeout(InstanceClient.TIMEOUT.toMillis())
                .setIdleTimeout(InstanceClient.TIMEOUT.toMillis());
        HttpProxy.reverseProxy(new ProxyOptions().setSupportWebSocket(false), client)
                .origin(context -> context.client().request(origin))
                .addInterceptor(new ProxyInterceptor() {
                    @Override
                    public Future<ProxyResponse> handleProxyRequest(ProxyContext context) {
                        ProxyRequest onward = context.request();
                        onward.setURI(URI.create(address).getRawPath()
                                + request.path()
                                + (request.query() == null ? "" : "?" + request.query()));
                        replaceHeaders(onward.headers(), addedHeaders);
                        return context.sendRequest().otherwise(failure -> badGateway(onward, failure));
                    }
                })
                .handle(request);
    }

    private static void replaceHeaders(MultiMap headers, Map<String, String> added) {
        List.copyOf(headers.names()).stream()
                .filter(FORWARDED_HEADERS.asMatchPredicate().negate())
                .forEach(headers::remove);
        headers.addAll(added);
    }

    private static ProxyResponse badGateway(ProxyRequest request, Throwable failure) {
        LOG.warnf("instance-service did not answer: %s", failure.toString());
        byte[] problem = Problems.document(502, "instance-service does not answer; try again shortly", null);
        return request.release()
                .response()
                .setStatusCode(502)
                .putHeader(HttpHeaders.CONTENT_TYPE, Problems.MEDIA_TYPE)
                .setBody(Body.body(Buffer.buffer(problem)));
    }
}
