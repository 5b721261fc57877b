package app;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import okhttp3.OkHttpClient;
import okhttp3.ResponseBody;
import retrofit2.Call;
import retrofit2.Callback;
import retrofit2.Response;
import retrofit2.Retrofit;
import retrofit2.http.GET;
import retrofit2.http.Path;
import retrofit2.http.Streaming;
import support.Await;
import web.Heard;
import web.JdkSite;
import web.Play;
import web.Site;

public final class Scenes {
  interface Pages {
    @GET("{path}")
    Call<ResponseBody> get(@Path(value = "path", encoded = true) String path);

    @Streaming
    @GET("{path}")
    Call<ResponseBody> stream(@Path(value = "path", encoded = true) String path);

    @GET("ok")
    CompletableFuture<ResponseBody> ownFuture();
  }

  private static final String UI = "ui";

  private final Site site = new JdkSite();
  private final OkHttpClient client = new OkHttpClient();
  private final Executor ui = Executors.newSingleThreadExecutor(task -> new Thread(task, UI));
  private final Pages pages = retrofit().build().create(Pages.class);
  private final Pages uiPages = retrofit().callbackExecutor(ui).build().create(Pages.class);

  private Scenes() throws IOException {}

  public static void main(String[] scenes) throws IOException {
    Play.scenes(new Scenes(), scenes);
  }

  private Retrofit.Builder retrofit() {
    return new Retrofit.Builder().baseUrl(site.url("/")).client(client);
  }

  String succeeds() throws IOException {
    return String.join(
        ", ",
        enqueue(pages.get("ok")).await(),
        enqueue(uiPages.get("missing")).await(),
        Await.value(pages.ownFuture()).string());
  }

  String fails() {
    return enqueue(uiPages.get("hang-up")).await();
  }

  String cancelled() {
    Site.Hold hold = site.hold();
    Call<ResponseBody> call = uiPages.get(pathOf(hold));
    Heard heard = enqueue(call);
    hold.awaitRequest();
    call.cancel();
    return heard.await();
  }

  /** A null path fails inside enqueue. */
  String badRequest() {
    return enqueue(pages.get(null)).await() + ", " + enqueue(uiPages.get(null)).await();
  }

  String future() throws IOException {
    CompletableFuture<Response<ResponseBody>> found = pages.get("ok").enqueue();
    return Await.value(found).body().string()
        + ", "
        + Await.value(uiPages.get("missing").enqueue()).code();
  }

  String futureThread() {
    Site.Hold hold = site.hold();
    CompletableFuture<String> thread =
        uiPages.get(pathOf(hold)).enqueue().thenApply(response -> Thread.currentThread().getName());
    hold.release();
    Await.until(thread::isDone); // A waiting get() may run the stage itself.
    return thread.join();
  }

  String futureFails() {
    return "IOException " + (Await.failure(pages.get("hang-up").enqueue()) instanceof IOException);
  }

  String futureCancelled() {
    Site.Hold hold = site.hold();
    Call<ResponseBody> call = uiPages.get(pathOf(hold));
    CompletableFuture<?> future = call.enqueue();
    hold.awaitRequest();
    future.cancel(true);
    return "call cancelled " + call.isCanceled() + ", " + connectionsInUse();
  }

  String futureAbandoned() {
    Response<ResponseBody> unread = Await.value(pages.stream("ok").enqueue());
    String received = connectionsInUse();
    unread.body().close();

    Site.Hold hold = site.hold();
    pages.stream(pathOf(hold)).enqueue().completeExceptionally(new IOException("gave up"));
    hold.release();
    return "received " + received + ", dropped " + connectionsInUse();
  }

  /** Retrofit drops a response that finds its call cancelled on the callback executor. */
  String futureCancelledInExecutor() {
    CompletableFuture<Runnable> delivery = new CompletableFuture<>();
    Pages queued = retrofit().callbackExecutor(delivery::complete).build().create(Pages.class);
    CompletableFuture<?> future = queued.stream("ok").enqueue();
    Runnable deliver = Await.value(delivery);
    String waiting = connectionsInUse();
    future.cancel(true);
    deliver.run();
    return "waiting " + waiting + ", dropped " + connectionsInUse();
  }

  String futureStreamsThroughExecutor() throws IOException {
    return Await.value(uiPages.stream("big").enqueue()).body().bytes().length + " bytes";
  }

  String timesOut() {
    Site.Hold hold = site.hold();
    Heard heard = enqueue(uiPages.stream(pathOf(hold)));
    heard.await();
    hold.release();
    return connectionsInUse() + ", " + heard.await();
  }

  private static String pathOf(Site.Hold hold) {
    return hold.path().substring(1);
  }

  private String connectionsInUse() {
    Await.until(() -> client.dispatcher().runningCallsCount() == 0);
    int all = client.connectionPool().connectionCount();
    return (all - client.connectionPool().idleConnectionCount()) + " in use";
  }

  private static Heard enqueue(Call<ResponseBody> call) {
    Heard heard = new Heard();
    call.enqueue(
        new Callback<>() {
          @Override
          public void onResponse(Call<ResponseBody> same, Response<ResponseBody> response) {
            tell(String.valueOf(response.code()));
          }

          @Override
          public void onFailure(Call<ResponseBody> same, Throwable error) {
            tell(
                same.isCanceled()
                    ? "cancelled"
                    : error instanceof IOException ? "failed" : Heard.chain(error));
          }

          private void tell(String event) {
            heard.add(Thread.currentThread().getName().equals(UI) ? event + " on ui" : event);
          }
        });
    return heard;
  }
}
