package host;

import acme.Probe;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.function.Consumer;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import support.Await;

/** OkHttp 4 is written in Kotlin, and calls back synchronously once its executor has stopped. */
public final class Fetch {
  private Fetch() {}

  public static void main(String[] arguments) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", exchange -> exchange.sendResponseHeaders(204, -1));
    server.start();
    OkHttpClient client = new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).build();
    Request request =
        new Request.Builder().url("http://127.0.0.1:" + server.getAddress().getPort()).build();
    try (Response response =
        (Response) Await.value(Probe.call(client.newCall(request), "enqueue"))) {
      System.out.println(response.code());
    } finally {
      client.dispatcher().executorService().shutdown();
      server.stop(0);
    }
    System.out.println(
        Probe.guard((key, heard) -> client.newCall(request).enqueue(new Failing(key, heard))));
  }

  private record Failing(String key, Consumer<String> heard) implements Callback {
    @Override
    public void onFailure(Call call, IOException error) {
      heard.accept(key);
    }

    @Override
    public void onResponse(Call call, Response response) {
      response.close();
    }
  }
}
