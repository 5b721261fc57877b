package app;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.http.HttpHost;
import org.apache.http.HttpRequest;
import org.apache.http.HttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.concurrent.FutureCallback;
import org.apache.http.impl.nio.client.CloseableHttpAsyncClient;
import org.apache.http.impl.nio.client.CloseableHttpPipeliningClient;
import org.apache.http.impl.nio.client.HttpAsyncClients;
import org.apache.http.impl.nio.conn.PoolingNHttpClientConnectionManager;
import org.apache.http.impl.nio.reactor.DefaultConnectingIOReactor;
import org.apache.http.nio.client.HttpAsyncClient;
import org.apache.http.nio.client.methods.HttpAsyncMethods;
import support.Await;
import web.Heard;
import web.JdkSite;
import web.Play;
import web.Site;

public final class Scenes {
  private final Site site = new JdkSite();
  private final HttpHost host = new HttpHost("127.0.0.1", site.port());
  private final PoolingNHttpClientConnectionManager pool =
      new PoolingNHttpClientConnectionManager(new DefaultConnectingIOReactor());
  private final CloseableHttpAsyncClient client =
      HttpAsyncClients.custom().setConnectionManager(pool).build();

  private Scenes() throws IOException {
    client.start();
  }

  public static void main(String[] scenes) throws IOException {
    Play.scenes(new Scenes(), scenes);
  }

  String succeeds() {
    Heard heard = new Heard();
    Future<HttpResponse> own = client.execute(get("/moved"), telling(heard));
    return heard.await()
        + ", returned "
        + status(Await.value(own))
        + ", without a callback "
        + status(Await.value(client.execute(get("/missing"), null)));
  }

  String fails() {
    Site.Hold hold = site.hold();
    Heard heard = new Heard();
    client.execute(get(hold.path()), telling(heard));
    hold.hangUp();
    return heard.await();
  }

  String cancelled() {
    Site.Hold hold = site.hold();
    Heard heard = new Heard();
    Future<HttpResponse> own = client.execute(get(hold.path()), telling(heard));
    hold.awaitRequest();
    own.cancel(true);
    return heard.await();
  }

  String notStarted() {
    Heard heard = new Heard();
    HttpAsyncClients.createDefault().execute(get("/ok"), telling(heard));
    return heard.await();
  }

  String future() {
    HttpAsyncClient general = client;
    return Await.value(client.execute(get("/ok")).thenApply(Scenes::status))
        + " "
        + status(Await.value(general.executeFuture(get("/ok"), HttpClientContext.create())))
        + " "
        + status(Await.value(client.executeFuture(host, get("/ok"))))
        + " "
        + status(
            Await.value(
                client.executeFuture(
                    HttpAsyncMethods.create(get("/missing")), HttpAsyncMethods.createConsumer())));
  }

  String futurePipelined() {
    CloseableHttpPipeliningClient pipelining = HttpAsyncClients.createPipelining();
    pipelining.start();
    List<HttpRequest> requests = List.of(new HttpGet("/ok"), new HttpGet("/missing"));
    CompletableFuture<List<HttpResponse>> responses = pipelining.executeFuture(host, requests);
    return Await.value(responses).stream().map(Scenes::status).toList().toString();
  }

  String futureFails() {
    Site.Hold hold = site.hold();
    CompletableFuture<HttpResponse> future = client.execute(get(hold.path()));
    hold.hangUp();
    return Heard.chain(Await.failure(future));
  }

  String futureCancelled() {
    Site.Hold hold = site.hold();
    CompletableFuture<HttpResponse> future = client.execute(get(hold.path()));
    hold.awaitRequest();
    future.cancel(true);
    return "exchange cancelled " + (pool.getTotalStats().getLeased() == 0);
  }

  String cancelledByLibrary() {
    Site.Hold hold = site.hold();
    HttpGet request = get(hold.path());
    CompletableFuture<HttpResponse> future = client.execute(request);
    hold.awaitRequest();
    request.abort();
    Await.until(future::isDone);
    return "future cancelled " + future.isCancelled();
  }

  String timesOut() {
    Site.Hold hold = site.hold();
    Heard heard = new Heard();
    Future<HttpResponse> own = client.execute(get(hold.path()), telling(heard));
    heard.await();
    hold.release();
    return "returned " + status(Await.value(own)) + ", " + heard.await();
  }

  private HttpGet get(String path) {
    return new HttpGet(site.url(path));
  }

  private static int status(HttpResponse response) {
    return response.getStatusLine().getStatusCode();
  }

  private static FutureCallback<HttpResponse> telling(Heard heard) {
    return new FutureCallback<>() {
      @Override
      public void completed(HttpResponse response) {
        heard.add("completed " + status(response));
      }

      @Override
      public void failed(Exception error) {
        heard.add(Heard.chain(error));
      }

      @Override
      public void cancelled() {
        heard.add("cancelled");
      }
    };
  }
}
