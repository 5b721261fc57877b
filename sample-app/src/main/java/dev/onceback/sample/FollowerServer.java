package dev.onceback.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;

/** Answers {@code GET /followers/USER} on loopback, with a JSON array of names. */
final class FollowerServer implements AutoCloseable {
  private static final String PATH = "/followers/";

  /** Mallory has closed her account, but is still listed as a follower. */
  private static final Map<String, List<String>> FOLLOWERS =
      Map.of(
          "ada", List.of("brian", "carol", "dennis"),
          "brian", List.of("carol", "erin"),
          "carol", List.of("ada", "mallory", "frank"),
          "dennis", List.of("brian"),
          "erin", List.of("ada"),
          "frank", List.of("dennis", "erin"));

  private final HttpServer server;

  FollowerServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(PATH, FollowerServer::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String user = exchange.getRequestURI().getPath().substring(PATH.length());
      List<String> followers = FOLLOWERS.get(user);
      if (followers == null) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      byte[] body = new Gson().toJson(followers).getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "application/json");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
