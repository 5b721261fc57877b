package app;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import support.Await;
import web.Heard;
import web.JdkSite;
import web.Play;
import web.Site;
import web.UpgradeServer;

public final class Scenes {
  private final Site site = new JdkSite();
  private final OkHttpClient client = new OkHttpClient();

  private Scenes() throws IOException {}

  public static void main(String[] scenes) throws IOException {
    Play.scenes(new Scenes(), scenes);
  }

  String succeeds() {
    return enqueue(call("/moved")).await() + ", " + enqueue(call("/missing")).await();
  }

  String fails() {
    return enqueue(call("/hang-up")).await();
  }

  String cancelled() {
    Site.Hold hold = site.hold();
    Call call = call(hold.path());
    Heard heard = enqueue(call);
    hold.awaitRequest();
    call.cancel();
    return heard.await();
  }

  /** OkHttp enqueues a callback of its own here. */
  String webSocketRefused() {
    Heard heard = new Heard();
    client.newWebSocket(
        request("/ok"),
        new WebSocketListener() {
          @Override
          public void onFailure(WebSocket socket, Throwable error, Response response) {
            heard.add(Heard.chain(error));
          }
        });
    return heard.await();
  }

  String rejected() {
    OkHttpClient closed = new OkHttpClient();
    closed.dispatcher().executorService().shutdown();
    return enqueue(closed.newCall(request("/ok"))).await();
  }

  String future() {
    Call call = new OkHttpClient().newCall(request("/ok"));
    CompletableFuture<Integer> code = call.enqueue().thenApply(Response::code);
    return Await.value(code) + ", again " + Heard.chain(Await.failure(call.enqueue()));
  }

  String futureFails() {
    return "IOException " + (Await.failure(call("/hang-up").enqueue()) instanceof IOException);
  }

  String futureCancelled() {
    Site.Hold hold = site.hold();
    Call call = call(hold.path());
    CompletableFuture<Response> future = call.enqueue();
    hold.awaitRequest();
    future.cancel(true);
    return "call cancelled " + call.isCanceled() + ", " + connectionsInUse();
  }

  String futureAbandoned() {
    Response unread = Await.value(call("/ok").enqueue());
    String received = connectionsInUse();
    unread.close();

    Site.Hold hold = site.hold();
    call(hold.path()).enqueue().completeExceptionally(new IOException("gave up"));
    hold.release();
    return "received " + received + ", dropped " + connectionsInUse();
  }

  String timesOut() {
    Site.Hold hold = site.hold();
    Call call = call(hold.path());
    CompletableFuture<String> failure = new CompletableFuture<>();
    call.enqueue(
        new Callback() {
          @Override
          public void onResponse(Call same, Response response) {
            failure.obtrudeValue("a response");
          }

          @Override
          public void onFailure(Call same, IOException error) {
            failure.complete(Heard.chain(error) + ", same call " + call.equals(same));
          }
        });
    Await.value(failure);
    hold.release();
    return connectionsInUse() + ", " + Await.value(failure);
  }

  String futureTimesOut() {
    return Heard.chain(Await.failure(call(site.hold().path()).enqueue()));
  }

  /** The handshake is answered after a call that began later has timed out. */
  String slowWebSocket() throws Exception {
    UpgradeServer server = new UpgradeServer();
    Heard heard = new Heard();
    client.newWebSocket(
        new Request.Builder().url(server.url()).build(),
        new WebSocketListener() {
          @Override
          public void onOpen(WebSocket socket, Response response) {
            heard.add("opened");
            socket.cancel();
          }
        });
    futureTimesOut();
    server.agreeAndAwaitClose();
    return heard.await() + ", closed";
  }

  String upgradeTimesOut() throws Exception {
    UpgradeServer server = new UpgradeServer();
    Request.Builder upgrade =
        new Request.Builder().header("Connection", "upgrade").header("Upgrade", "websocket");
    String heard = enqueue(client.newCall(upgrade.url(server.url()).build())).await();
    server.agreeAndAwaitClose();
    return heard + ", closed";
  }

  private String connectionsInUse() {
    Await.until(() -> client.dispatcher().runningCallsCount() == 0);
    int all = client.connectionPool().connectionCount();
    return (all - client.connectionPool().idleConnectionCount()) + " in use";
  }

  private Request request(String path) {
    return new Request.Builder().url(site.url(path)).build();
  }

  private Call call(String path) {
    return client.newCall(request(path));
  }

  private static Heard enqueue(Call call) {
    Heard heard = new Heard();
    call.enqueue(
        new Callback() {
          @Override
          public void onResponse(Call same, Response response) throws IOException {
            heard.add(response.code() + " " + response.body().string());
          }

          @Override
          public void onFailure(Call same, IOException error) {
            heard.add(same.isCanceled() ? "cancelled" : "failed");
          }
        });
    return heard;
  }
}
