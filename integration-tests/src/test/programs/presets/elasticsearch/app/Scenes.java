package app;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.http.HttpHost;
import org.elasticsearch.client.Cancellable;
import org.elasticsearch.client.Request;
import org.elasticsearch.client.Response;
import org.elasticsearch.client.ResponseListener;
import org.elasticsearch.client.RestClient;
import support.Await;
import web.Heard;
import web.JdkSite;
import web.Play;
import web.Site;

/** The other clients have this API under other names, which the test puts in. */
public final class Scenes {
  private final Site site = new JdkSite();
  private final RestClient client = clientOf(site.port());

  private Scenes() throws IOException {}

  public static void main(String[] scenes) throws IOException {
    Play.scenes(new Scenes(), scenes);
  }

  String succeeds() throws IOException {
    Heard heard = new Heard();
    client.performRequestAsync(get("/ok"), telling(heard));
    return heard.await() + ", blocking " + status(client.performRequest(get("/ok")));
  }

  String fails() {
    Heard heard = new Heard();
    client.performRequestAsync(get("/broken"), telling(heard));
    return heard.await();
  }

  String cancelled() {
    Site.Hold hold = site.hold();
    Heard heard = new Heard();
    Cancellable call = client.performRequestAsync(get(hold.path()), telling(heard));
    hold.awaitRequest();
    call.cancel();
    return heard.await();
  }

  /** The caller gives up on a request unless it has heard its end. */
  String badRequest() {
    Heard heard = new Heard();
    synchronized (heard) {
      Cancellable call = client.performRequestAsync(new Request("FETCH", "/ok"), telling(heard));
      if (heard.isEmpty()) {
        call.cancel();
      }
    }
    return heard.await();
  }

  /** The client reports an exception from onSuccess to onFailure. */
  String listenerThrows() throws IOException {
    Heard heard = new Heard();
    RestClient own = clientOf(site.port());
    own.performRequestAsync(
        get("/ok"),
        new ResponseListener() {
          @Override
          public void onSuccess(Response response) {
            heard.add("success");
            throw new IllegalStateException();
          }

          @Override
          public void onFailure(Exception error) {
            heard.add(Heard.chain(error));
          }
        });
    heard.await();
    own.close(); // Waits for the thread that is calling the listener.
    return heard.await();
  }

  String future() {
    return "" + Await.value(client.performRequestAsync(get("/ok")).thenApply(Scenes::status));
  }

  String futureFails() {
    return Heard.chain(Await.failure(client.performRequestAsync(get("/broken"))));
  }

  /** HttpClient 5 loses its hold on an exchange if it connects too quickly, hence the attempts. */
  String futureCancelled() throws IOException {
    for (int attempt = 0; attempt < 20; attempt++) {
      if (hangsUpWhenCancelled()) {
        return "the client hung up";
      }
    }
    return "the client stayed";
  }

  private static boolean hangsUpWhenCancelled() throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Response> future =
          clientOf(mute.getLocalPort()).performRequestAsync(get("/ok"));
      try (Socket connection = mute.accept()) {
        connection.getInputStream().read();
        future.cancel(true);
        connection.setSoTimeout(1000); // Long before the client would give up by itself.
        connection.getInputStream().readAllBytes();
        return true;
      } catch (SocketException reset) {
        return true;
      } catch (SocketTimeoutException stillConnected) {
        return false;
      }
    }
  }

  String timesOut() {
    Heard heard = new Heard();
    client.performRequestAsync(get(site.hold().path()), telling(heard));
    return heard.await();
  }

  /** The client tries its next node whenever the HTTP client below reports a failure. */
  String writeTimesOut() throws IOException {
    Site first = new JdkSite();
    Site second = new JdkSite();
    List<Site.Hold> nodes = List.of(first.hold(), second.hold());
    Heard heard = new Heard();
    RestClient.builder(
            new HttpHost("127.0.0.1", first.port()), new HttpHost("127.0.0.1", second.port()))
        .build()
        .performRequestAsync(new Request("POST", nodes.get(0).path()), telling(heard));
    Await.until(() -> nodes.stream().anyMatch(Site.Hold::wasRequested));
    timesOut(); // Whatever was to time out earlier has now done so.
    return heard.await() + ", sent " + nodes.stream().filter(Site.Hold::wasRequested).count();
  }

  private static RestClient clientOf(int port) {
    return RestClient.builder(new HttpHost("127.0.0.1", port)).build();
  }

  private static Request get(String path) {
    return new Request("GET", path);
  }

  private static int status(Response response) {
    return response.getStatusLine().getStatusCode();
  }

  private static ResponseListener telling(Heard heard) {
    return new ResponseListener() {
      @Override
      public void onSuccess(Response response) {
        heard.add("success " + status(response));
      }

      @Override
      public void onFailure(Exception error) {
        heard.add(Heard.chain(error));
      }
    };
  }
}
