package benchmarks.calls;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One OkHttp request at a time, to a server on loopback in the same JVM. */
@State(Scope.Thread)
public class HttpCall {
  @Param("NONE")
  public Guard guard = Guard.NONE;

  private final OkHttpClient client = new OkHttpClient();
  private final HttpServer server = startServer();
  private final Request request =
      new Request.Builder().url("http://127.0.0.1:" + server.getAddress().getPort()).build();

  private static HttpServer startServer() {
    try {
      HttpServer started =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      started.createContext(
          "/",
          exchange -> {
            exchange.getRequestBody().close();
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
          });
      started.start();
      return started;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Setup
  public void checkGuarantees() {
    CompletableFuture<Boolean> guarded = new CompletableFuture<>();
    enqueue(() ->
            guarded.complete(
                Arrays.toString(new Throwable().getStackTrace()).contains("$$Onceback")))
        .join();
    Check.that(
        guarded.join() == guard.isAgent(),
        "the callback was " + (guard.isAgent() ? "not " : "") + "called through a guard");
  }

  @TearDown
  public void stop() {
    checkGuarantees();
    server.stop(0);
    client.dispatcher().executorService().shutdown();
  }

  @Benchmark
  public int request() {
    return enqueue(() -> {}).join();
  }

  private CompletableFuture<Integer> enqueue(Runnable inCallback) {
    CompletableFuture<Integer> status = new CompletableFuture<>();
    client
        .newCall(request)
        .enqueue(
            new okhttp3.Callback() {
              @Override
              public void onResponse(Call call, Response response) {
                response.close();
                inCallback.run();
                status.complete(response.code());
              }

              @Override
              public void onFailure(Call call, IOException error) {
                status.completeExceptionally(error);
              }
            });
    return status;
  }
}
