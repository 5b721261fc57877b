package dev.onceback.sample;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/**
 * Ordinary callback code. Its interceptor throws an unchecked exception, and OkHttp 3.14.2 then
 * calls neither {@code onResponse} nor {@code onFailure}. Release 3.14.9 does not have the fault.
 */
final class ExpiredSession {
  private static final int PATIENCE_SECONDS = 3;

  private ExpiredSession() {}

  public static void main(String[] arguments) throws InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, error) -> System.out.println("Uncaught on OkHttp's thread: " + error));
    OkHttpClient client = new OkHttpClient.Builder().addInterceptor(ExpiredSession::sign).build();
    Request request = new Request.Builder().url(arguments[0] + "/followers/ada").build();
    BlockingQueue<String> screen = new LinkedBlockingQueue<>();

    System.out.println("Loading ada's followers...");
    client
        .newCall(request)
        .enqueue(
            new Callback() {
              @Override
              public void onResponse(Call call, Response response) {
                response.close();
                screen.add("onResponse: " + response.code());
              }

              @Override
              public void onFailure(Call call, IOException error) {
                Throwable reason = Objects.requireNonNullElse(error.getCause(), error);
                screen.add("onFailure: " + reason.getClass().getSimpleName() + ". Try again?");
              }
            });

    System.out.println(
        Objects.requireNonNullElse(
            screen.poll(PATIENCE_SECONDS, TimeUnit.SECONDS),
            "No callback after " + PATIENCE_SECONDS + " seconds, and none will ever come."));
    client.dispatcher().executorService().shutdown();
  }

  private static Response sign(Interceptor.Chain chain) throws IOException {
    return chain.proceed(chain.request().newBuilder().header("Authorization", token()).build());
  }

  private static String token() {
    throw new IllegalStateException("the session has expired");
  }
}
