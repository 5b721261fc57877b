package app;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;

/** Uses sockets, files and callbacks, but no library that has a preset. */
public final class Bystander {
  public static void main(String[] args) throws IOException, InterruptedException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", exchange -> exchange.sendResponseHeaders(204, -1));
    server.start();
    try {
      URI uri = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
      HttpResponse<Void> response =
          HttpClient.newHttpClient()
              .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.discarding());
      System.out.println(response.statusCode());
    } finally {
      server.stop(0);
    }
    System.out.println(Files.readString(Files.writeString(Path.of("file"), "text")));
    NotGrpc.FakeStub.send((value, error) -> System.out.println(value));
    System.out.println("returned");
  }

  /** Named as gRPC names what it generates. */
  public static final class NotGrpc {
    public static final class FakeStub {
      public static void send(BiConsumer<String, Throwable> callback) {
        callback.accept("once", null);
        callback.accept("twice", null);
      }
    }
  }
}
