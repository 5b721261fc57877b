package app;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import support.Await;

/** A server that reads a WebSocket handshake and then resets the connection. */
public final class BrokenHandshake {
  public static void main(String[] args) throws IOException {
    Vertx vertx = Vertx.vertx();
    Context context = vertx.getOrCreateContext();
    List<String> heard = new CopyOnWriteArrayList<>();
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      context.runOnContext(none ->
          vertx
              .createHttpClient()
              .websocket(
                  server.getLocalPort(),
                  "127.0.0.1",
                  "/",
                  socket -> heard.add("connected"),
                  error -> heard.add("failed")));
      try (Socket peer = server.accept()) {
        new Scanner(peer.getInputStream(), US_ASCII).findWithinHorizon("\r\n\r\n", 0);
        peer.setSoLinger(true, 0);
      }
      Await.until(() -> !heard.isEmpty());
      // The loop reports the connection's end in a task that it queues while it reports the error.
      CompletableFuture<Void> settled = new CompletableFuture<>();
      context.runOnContext(none -> vertx.setTimer(1, id -> settled.complete(null)));
      Await.value(settled);
      System.out.println(heard);
    } finally {
      vertx.close();
    }
  }
}
