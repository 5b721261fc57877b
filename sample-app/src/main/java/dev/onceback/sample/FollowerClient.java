package dev.onceback.sample;

import com.google.gson.Gson;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** The server's API, as futures. */
final class FollowerClient implements AutoCloseable {
  private final OkHttpClient http = new OkHttpClient();
  private final String server;

  FollowerClient(String server) {
    this.server = server;
  }

  CompletableFuture<List<String>> followersOf(String user) {
    Request request = new Request.Builder().url(server + "/followers/" + user).build();
    // OkHttp has only enqueue(Callback). The agent adds this overload as the class loads.
    return http.newCall(request).enqueue().thenApply(FollowerClient::names);
  }

  private static List<String> names(Response response) {
    try (response) {
      if (!response.isSuccessful()) {
        throw new IOException("HTTP " + response.code());
      }
      String json = Objects.requireNonNull(response.body()).string();
      return List.of(new Gson().fromJson(json, String[].class));
    } catch (IOException e) {
      throw new CompletionException(e);
    }
  }

  @Override
  public void close() {
    http.dispatcher().executorService().shutdown();
  }
}
