package app;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.Message;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.shareddata.AsyncMap;
import java.util.concurrent.CompletableFuture;
import support.Await;

/** Vert.x 3.9 has no futures of its own, so most overloads keep their method's name. */
public final class Overloads {
  public static void main(String[] args) {
    Vertx vertx = Vertx.vertx();
    try {
      Await.value(vertx.fileSystem().writeFile("file", Buffer.buffer("text")));
      Buffer text = Await.value(vertx.fileSystem().readFile("file"));
      System.out.println("read: " + text);
      System.out.println("missing: " + name(Await.failure(vertx.fileSystem().readFile("none"))));
      System.out.println("null: " + name(Await.failure(vertx.fileSystem().readFile(null))));

      AsyncMap<String, Integer> map = Await.value(vertx.sharedData().getLocalAsyncMap("map"));
      Await.value(map.put("key", 7));
      System.out.println("map: " + Await.value(map.get("key")));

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
      CompletableFuture<Message<String>> reply = vertx.eventBus().request("echo", "ping");
      System.out.println("reply: " + Await.value(reply).body());
      System.out.println("nobody: " + name(Await.failure(vertx.eventBus().request("nobody", "?"))));
      CompletableFuture<Integer> worked = vertx.executeBlocking(work -> work.complete(6));
      System.out.println("blocking: " + Await.value(worked));
    } finally {
      Await.value(vertx.closeFuture());
    }
  }

  private static String name(Throwable error) {
    return error.getClass().getSimpleName();
  }
}
