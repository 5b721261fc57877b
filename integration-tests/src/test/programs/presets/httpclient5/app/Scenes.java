package app;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.hc.client5.http.async.HttpAsyncClient;
import org.apache.hc.client5.http.async.methods.SimpleHttpRequest;
import org.apache.hc.client5.http.async.methods.SimpleHttpResponse;
import org.apache.hc.client5.http.async.methods.SimpleRequestProducer;
import org.apache.hc.client5.http.async.methods.SimpleResponseConsumer;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.concurrent.BasicFuture;
import org.apache.hc.core5.concurrent.CancellableDependency;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.concurrent.FutureContribution;
import support.Await;
import web.Heard;
import web.JdkSite;
import web.Play;
import web.Site;

public final class Scenes {
  private final Site site = new JdkSite();
  private final CloseableHttpAsyncClient client;

  /** The client's own handle on the latest exchange. */
  private volatile CancellableDependency exchange;

  private Scenes() throws IOException {
    client =
        HttpAsyncClients.custom()
            .disableAutomaticRetries()
            .addExecInterceptorFirst(
                "exchange",
                (request, entity, scope, chain, callback) -> {
                  exchange = scope.cancellableDependency;
                  chain.proceed(request, entity, scope, callback);
                })
            .build();
    client.start();
  }

  public static void main(String[] scenes) throws IOException {
    Play.scenes(new Scenes(), scenes);
  }

  String succeeds() {
    Heard heard = new Heard();
    Future<SimpleHttpResponse> own = client.execute(get("/moved"), telling(heard));
    // An overload that took four arguments would make this call ambiguous.
    Future<SimpleHttpResponse> bare =
        client.execute(producer("/missing"), SimpleResponseConsumer.create(), null, null);
    return heard.await()
        + ", returned "
        + Await.value(own).getCode()
        + ", without a callback "
        + Await.value(bare).getCode();
  }

  String librarySubclass() {
    BasicFuture<String> body = new BasicFuture<>(null);
    client.execute(
        get("/ok"),
        new FutureContribution<>(body) {
          @Override
          public void completed(SimpleHttpResponse response) {
            body.completed(response.getBodyText());
          }
        });
    return Await.value(body);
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
    Future<SimpleHttpResponse> own = client.execute(get(hold.path()), telling(heard));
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
    return Await.value(client.execute(get("/ok")).thenApply(SimpleHttpResponse::getCode))
        + " "
        + Await.value(client.executeFuture(get("/ok"), HttpClientContext.create())).getCode()
        + " "
        + Await.value(client.executeFuture(producer("/ok"), SimpleResponseConsumer.create()))
            .getCode()
        + " "
        + Await.value(
                general.executeFuture(
                    producer("/missing"), SimpleResponseConsumer.create(), null, null))
            .getCode();
  }

  String futureFails() {
    Site.Hold hold = site.hold();
    CompletableFuture<SimpleHttpResponse> future = client.execute(get(hold.path()));
    hold.hangUp();
    return Heard.chain(Await.failure(future));
  }

  String futureCancelled() {
    Site.Hold hold = site.hold();
    CompletableFuture<SimpleHttpResponse> future = client.execute(get(hold.path()));
    hold.awaitRequest();
    future.cancel(true);
    return "exchange cancelled " + exchange.isCancelled();
  }

  String cancelledByLibrary() {
    Site.Hold hold = site.hold();
    CompletableFuture<SimpleHttpResponse> future = client.execute(get(hold.path()));
    hold.awaitRequest();
    exchange.cancel();
    Await.until(future::isDone);
    return "future cancelled " + future.isCancelled();
  }

  String timesOut() {
    Site.Hold hold = site.hold();
    Heard heard = new Heard();
    Future<SimpleHttpResponse> own = client.execute(get(hold.path()), telling(heard));
    heard.await();
    hold.release();
    return "returned " + Await.value(own).getCode() + ", " + heard.await();
  }

  private SimpleHttpRequest get(String path) {
    return SimpleHttpRequest.create("GET", site.url(path));
  }

  private SimpleRequestProducer producer(String path) {
    return SimpleRequestProducer.create(get(path));
  }

  private static FutureCallback<SimpleHttpResponse> telling(Heard heard) {
    return new FutureCallback<>() {
      @Override
      public void completed(SimpleHttpResponse response) {
        heard.add("completed " + response.getCode());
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
