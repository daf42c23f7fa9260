package dev.replan.service;

import dev.replan.events.message.KafkaHeaders;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Carries a trace from an event to its plans. Between the services and through the outbox, it travels as a W3C {@code
 * traceparent}. Its trace id is also the correlation id in the logs.
 */
@ApplicationScoped
public class TraceContext {
    private static final Pattern TRACEPARENT = Pattern.compile("00-([0-9a-f]{32})-([0-9a-f]{16})-([0-9a-f]{2})");

    private final Tracer tracer;

    TraceContext(Tracer tracer) {
        this.tracer = tracer;
    }

    public static @Nullable String of(ConsumerRecord<?, ?> record) {
        return KafkaHeaders.asText(record.headers(), Header::key, Header::value).get(KafkaHeaders.TRACE);
    }

    /** The {@code traceparent} of this thread's current span. */
    public static Optional<String> current() {
        return Optional.of(Span.current().getSpanContext())
                .filter(SpanContext::isValid)
                .map(span -> "00-" + span.getTraceId() + "-" + span.getSpanId() + "-"
                        + span.getTraceFlags().asHex());
    }

    public static @Nullable String currentTraceId() {
        SpanContext span = Span.current().getSpanContext();
        return span.isValid() ? span.getTraceId() : null;
    }

    public void follow(@Nullable String traceparent, String name, String shop, Runnable work) {
        join(Stream.ofNullable(traceparent).toList(), name, shop, work);
    }

    /** Work for several messages at once continues the last one's trace, and is linked to the others'. */
    public void join(List<String> traces, String name, String shop, Runnable work) {
        run(span(traces, name, shop), work);
    }

    /** Records a span for work that has run on other threads since {@code began}. */
    public void conclude(@Nullable String traceparent, String name, String shop, Instant began, Runnable lastStep) {
        run(span(Stream.ofNullable(traceparent).toList(), name, shop).setStartTimestamp(began), lastStep);
    }

    private SpanBuilder span(List<String> traces, String name, String shop) {
        SpanBuilder builder = tracer.spanBuilder(name)
                .setSpanKind(SpanKind.CONSUMER)
                .setAttribute("replan.shop", shop)
                .setNoParent();
        List<SpanContext> parents = traces.stream()
                .distinct()
                .map(TraceContext::parse)
                .filter(SpanContext::isValid)
                .toList();
        if (!parents.isEmpty()) {
            builder.setParent(Context.root().with(Span.wrap(parents.get(parents.size() - 1))));
            parents.subList(0, parents.size() - 1).forEach(builder::addLink);
        }
        return builder;
    }

    private static void run(SpanBuilder builder, Runnable work) {
        Span span = builder.startSpan();
        try {
            Context.root().with(span).wrap(work).run();
        } catch (RuntimeException e) {
            span.setStatus(StatusCode.ERROR).recordException(e);
            throw e;
        } finally {
            span.end();
        }
    }

    private static SpanContext parse(String traceparent) {
        Matcher parts = TRACEPARENT.matcher(traceparent);
        return parts.matches()
                ? SpanContext.createFromRemoteParent(
                        parts.group(1), parts.group(2), TraceFlags.fromHex(parts.group(3), 0), TraceState.getDefault())
                : SpanContext.getInvalid();
    }
}
