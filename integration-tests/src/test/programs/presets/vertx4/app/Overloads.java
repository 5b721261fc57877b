package app;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.Message;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.shareddata.AsyncMap;
import java.util.concurrent.CompletableFuture;
import support.Await;

/** In Vert.x 4 the plain names return its own futures, which pass promises as handlers. */
public final class Overloads {
  public static void main(String[] args) {
    Vertx vertx = Vertx.vertx();
    try {
      Await.value(vertx.fileSystem().writeFileFuture("file", Buffer.buffer("text")));
      Buffer text = Await.value(vertx.fileSystem().readFileFuture("file"));
      System.out.println("read: " + text);
      System.out.println(
          "missing: " + name(Await.failure(vertx.fileSystem().readFileFuture("none"))));
      System.out.println("null: " + name(Await.failure(vertx.fileSystem().readFileFuture(null))));

      AsyncMap<String, Integer> map = Await.value(vertx.sharedData().getLocalAsyncMapFuture("map"));
      Await.value(map.putFuture("key", 7));
      System.out.println("map: " + Await.value(map.getFuture("key")));

      NetServer server =
          Await.value(
              vertx.createNetServer().connectHandler(peer -> {}).listenFuture(0, "127.0.0.1"));
      NetSocket socket =
          Await.value(vertx.createNetClient().connectFuture(server.actualPort(), "127.0.0.1"));
      CompletableFuture<Void> written = socket.writeFuture(text);
      System.out.println("written: " + Await.value(written.thenApply(none -> true)));

      CompletableFuture<String> closed = new CompletableFuture<>();
      NetServer watchful =
          vertx
              .createNetServer()
              .connectHandler(peer -> peer.closeHandler(none -> closed.complete("closed")));
      int port = Await.value(watchful.listenFuture(0, "127.0.0.1")).actualPort();
      NetClient sockets = vertx.createNetClient();
      vertx.runOnContext(none -> sockets.connectFuture(port, "127.0.0.1").cancel(true));
      System.out.println("connected for nobody: " + Await.value(closed));

      vertx.eventBus().consumer("echo", message -> message.reply(message.body()));
      CompletableFuture<Message<String>> reply = vertx.eventBus().requestFuture("echo", "ping");
      System.out.println("reply: " + Await.value(reply).body());
      System.out.println(
          "nobody: " + name(Await.failure(vertx.eventBus().requestFuture("nobody", "?"))));
      CompletableFuture<Integer> worked = vertx.executeBlockingFuture(work -> work.complete(6));
      System.out.println("blocking: " + Await.value(worked));

      HttpServer web =
          Await.value(
              vertx
                  .createHttpServer()
                  .requestHandler(request -> request.body().onSuccess(request.response()::end))
                  .listenFuture(0, "127.0.0.1"));
      HttpClient client = vertx.createHttpClient();
      CompletableFuture<Buffer> body = new CompletableFuture<>();
      vertx.runOnContext(none ->
          client
              .requestFuture(HttpMethod.POST, web.actualPort(), "127.0.0.1", "/")
              .thenCompose(request -> request.sendFuture("overloads"))
              .thenCompose(HttpClientResponse::bodyFuture)
              .thenAccept(body::complete));
      System.out.println("http: " + Await.value(body));
      CompletableFuture<Buffer> own = new CompletableFuture<>();
      vertx.runOnContext(none ->
          client
              .request(HttpMethod.POST, web.actualPort(), "127.0.0.1", "/")
              .compose(request -> request.send("its own futures"))
              .compose(HttpClientResponse::body)
              .onComplete(own::complete, own::completeExceptionally));
      System.out.println("http: " + Await.value(own));

      HttpClient single = vertx.createHttpClient(new HttpClientOptions().setMaxPoolSize(1));
      CompletableFuture<Integer> status = new CompletableFuture<>();
      vertx.runOnContext(none -> {
        single.requestFuture(HttpMethod.GET, web.actualPort(), "127.0.0.1", "/").cancel(true);
        single
            .request(HttpMethod.GET, web.actualPort(), "127.0.0.1", "/")
            .compose(request -> request.send())
            .map(HttpClientResponse::statusCode)
            .onComplete(status::complete, status::completeExceptionally);
      });
      System.out.println("after a request for nobody: " + Await.value(status));
    } finally {
      Await.value(vertx.closeFuture());
    }
  }

  private static String name(Throwable error) {
    return error.getClass().getSimpleName();
  }
}
