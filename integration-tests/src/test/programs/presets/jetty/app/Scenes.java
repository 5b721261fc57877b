package app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.EventQueue;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.eclipse.jetty.client.BasicAuthentication;
import org.eclipse.jetty.client.BufferingResponseListener;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.InputStreamResponseListener;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.Result;
import support.Await;
import web.Heard;
import web.Play;
import web.Site;

/** Jetty 9 to 11 have this API in other packages, which the test puts in. */
public final class Scenes {
  private final Site site = new web.JettySite();
  private final HttpClient client = new HttpClient();

  private Scenes() throws Exception {
    client.start();
  }

  public static void main(String[] scenes) throws Exception {
    Play.scenes(new Scenes(), scenes);
  }

  String buffered() {
    return outcome(send(request("/big"))) + ", " + outcome(send(request("/moved")));
  }

  String streamed() throws IOException {
    InputStreamResponseListener listener = new InputStreamResponseListener();
    request("/big").send(listener);
    try (InputStream body = listener.getInputStream()) {
      return body.readAllBytes().length + " bytes";
    }
  }

  String blocking() throws Exception {
    return request("/moved").send().getContentAsString();
  }

  /** Jetty sends the second request with a listener of its own. */
  String authenticated() {
    return sendWithPassword("wrong") + ", " + sendWithPassword("right");
  }

  String fails() {
    return outcome(send(request("/hang-up")));
  }

  String aborted() {
    Site.Hold hold = site.hold();
    Request request = request(hold.path());
    Heard heard = send(request);
    hold.awaitRequest();
    request.abort(new IllegalStateException());
    return outcome(heard);
  }

  String abortedBeforehand() throws Exception {
    request("/ok").send(); // With an idle connection, Jetty notices the abort inside send.
    Request request = request("/ok");
    request.abort(new IllegalStateException());
    return send(request).await();
  }

  /** A completion deferred to this event thread would wait for ever behind the blocked caller. */
  String blockingOnEventThread() throws Exception {
    System.setProperty("java.awt.headless", "true");
    FutureTask<?> task =
        new FutureTask<>(() -> {
          request("/ok").send();
          Request request = request("/ok");
          request.abort(new IllegalStateException());
          return request.send();
        });
    EventQueue.invokeLater(task);
    return Heard.chain(Await.failure(task));
  }

  String future() {
    StringBuilder body = new StringBuilder();
    CompletableFuture<Result> future =
        request("/ok")
            .onResponseContent((response, bytes) -> body.append(UTF_8.decode(bytes)))
            .sendFuture();
    return Await.value(future).getResponse().getStatus() + " " + body;
  }

  String futureFails() {
    return "IOException "
        + (Await.failure(request("/hang-up").sendFuture()) instanceof IOException);
  }

  String futureCancelled() {
    Site.Hold hold = site.hold();
    Heard heard = new Heard();
    Request request = request(hold.path()).onComplete(result -> heard.add("ended"));
    CompletableFuture<Result> future = request.sendFuture();
    hold.awaitRequest();
    future.cancel(true);
    heard.await();
    return "aborted by " + Heard.chain(request.getAbortCause());
  }

  String timesOut() {
    Heard heard = new Heard();
    Request request = request(site.hold().path());
    request.send(result ->
        heard.add(
            "failed "
                + result.isFailed()
                + ", "
                + Heard.chain(result.getFailure())
                + ", same request "
                + request.equals(result.getRequest())
                + ", status "
                + result.getResponse().getStatus()
                + ", response failed "
                + (result.getResponseFailure() != null)));
    return heard.await();
  }

  /** Under throws=callback. With no exchange there is no response to be had from Jetty. */
  String cannotSend() {
    Heard heard = new Heard();
    Request request = request("/ok").scheme("gopher");
    request.send(result ->
        heard.add(
            Heard.chain(result.getFailure()) + ", status " + result.getResponse().getStatus()));
    return heard.await();
  }

  private Request request(String path) {
    return client.newRequest(site.url(path));
  }

  private String sendWithPassword(String password) {
    client.getAuthenticationStore().clearAuthentications();
    client.getAuthenticationStore().clearAuthenticationResults();
    client
        .getAuthenticationStore()
        .addAuthentication(
            new BasicAuthentication(URI.create(site.url("/")), "site", "ada", password));
    return outcome(send(request("/secret")));
  }

  /** Jetty completes on whichever thread finishes last, which may be the caller's. */
  private static String outcome(Heard heard) {
    return heard.await().replace(" on the caller's thread", "");
  }

  private static Heard send(Request request) {
    Heard heard = new Heard();
    request.send(
        new BufferingResponseListener() {
          @Override
          public void onComplete(Result result) {
            heard.add(
                result.isSucceeded()
                    ? result.getResponse().getStatus() + " with " + getContent().length + " bytes"
                    : result.getFailure() instanceof IOException
                        ? "failed"
                        : Heard.chain(result.getFailure()));
          }
        });
    return heard;
  }
}
