package app;

import io.opentelemetry.context.Context;
import io.opentelemetry.context.ContextKey;
import io.opentelemetry.context.Scope;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.ThreadContext;
import org.slf4j.MDC;

/**
 * One name, kept in the MDC, in Log4j's map and stack, in OpenTelemetry, in gRPC and in a
 * thread-local.
 */
final class Request {
  static final ThreadLocal<String> LOCAL = new ThreadLocal<>();

  private static final ContextKey<String> TELEMETRY = ContextKey.named("request");
  private static final io.grpc.Context.Key<String> GRPC = io.grpc.Context.key("request");

  private Request() {}

  /** Returns what takes the name away again. */
  @SuppressWarnings("MustBeClosedChecker")
  static Runnable begin(String name) {
    MDC.put("request", name);
    ThreadContext.put("log4j", name);
    ThreadContext.push(name);
    LOCAL.set(name);
    Scope scope = Context.current().with(TELEMETRY, name).makeCurrent();
    io.grpc.Context grpc = io.grpc.Context.current().withValue(GRPC, name);
    io.grpc.Context before = grpc.attach();
    return () -> {
      grpc.detach(before);
      scope.close();
      LOCAL.remove();
      ThreadContext.pop();
      ThreadContext.remove("log4j");
      MDC.remove("request");
    };
  }

  static void within(String name, Runnable work) {
    Runnable end = begin(name);
    try {
      work.run();
    } finally {
      end.run();
    }
  }

  /** The name if all agree, and otherwise each one's. */
  static String current() {
    return Stream.of(
            MDC.get("request"),
            ThreadContext.get("log4j"),
            ThreadContext.getDepth() == 0 ? null : ThreadContext.peek(),
            Context.current().get(TELEMETRY),
            GRPC.get(),
            LOCAL.get())
        .map(name -> name == null ? "none" : name)
        .distinct()
        .collect(Collectors.joining("/"));
  }
}
