package app;

import io.vertx.core.AbstractVerticle;
import io.vertx.core.AsyncResult;
import io.vertx.core.Context;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.Message;
import io.vertx.core.eventbus.MessageConsumer;
import io.vertx.core.eventbus.ReplyException;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.WebSocket;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.shareddata.AsyncMap;
import io.vertx.core.shareddata.Lock;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import support.Await;

/** Plays the scenes named by its arguments, with what Vert.x 3.9 and 4 have in common. */
public final class Handlers {
  private static final String HOST = "127.0.0.1";

  private final Vertx vertx = Vertx.vertx();
  private final Context context = vertx.getOrCreateContext();

  public static void main(String[] scenes) {
    try {
      Handlers handlers = new Handlers();
      for (String scene : scenes) {
        switch (scene) {
          case "working" -> handlers.working();
          case "early" -> handlers.early();
          case "timeouts" -> handlers.timeouts();
          case "late" -> handlers.late();
          default -> throw new IllegalArgumentException(scene);
        }
      }
      System.exit(0);
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private void working() throws Exception {
    files();
    sockets();
    http();
    listeners();
    promises();
    Lock lock = get(done -> vertx.sharedData().getLocalLock("lock", done));
    lock.release();
    System.out.println(
        "blocking: "
            + this.<Integer>get(done -> vertx.executeBlocking(work -> work.complete(6), done)));
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    vertx.close(result -> closed.complete(result.succeeded()));
    System.out.println("closed: " + Await.value(closed));
  }

  private void files() {
    this.<Void>get(
        done -> vertx.fileSystem().writeFile("a", Buffer.buffer("x".repeat(99_999)), done));
    AsyncFile from = get(done -> vertx.fileSystem().open("a", new OpenOptions(), done));
    AsyncFile to = get(done -> vertx.fileSystem().open("b", new OpenOptions(), done));
    this.<Void>get(done -> from.pipeTo(to, done));
    System.out.println(
        "piped: " + this.<Buffer>get(done -> vertx.fileSystem().readFile("b", done)).length());
    AsyncResult<Buffer> missing = result(done -> vertx.fileSystem().readFile("none", done));
    System.out.println("missing: " + missing.cause().getClass().getSimpleName());
  }

  private void sockets() {
    NetServer server =
        get(done ->
            vertx
                .createNetServer()
                .connectHandler(peer -> peer.pipeTo(peer))
                .listen(0, HOST, done));
    NetSocket socket =
        get(done -> vertx.createNetClient().connect(server.actualPort(), HOST, done));
    List<String> echoed = new CopyOnWriteArrayList<>();
    context.runOnContext(none -> socket.handler(data -> echoed.add(data.toString())));
    for (String word : List.of("one ", "two ", "three")) {
      this.<Void>get(done -> socket.write(word, done));
      Await.until(() -> String.join("", echoed).endsWith(word));
    }
    System.out.println("echoed: " + String.join("", echoed));
    this.<Void>get(socket::close);
  }

  private void http() throws Exception {
    HttpServer server =
        get(done ->
            vertx
                .createHttpServer()
                .requestHandler(request -> {
                  if (request.path().equals("/socket")) {
                    request.toWebSocket(upgraded ->
                        upgraded.result().textMessageHandler(upgraded.result()::writeTextMessage));
                  } else {
                    request
                        .response()
                        .setChunked(true)
                        .write("hel", sent -> request.response().end("lo"));
                  }
                })
                .listen(0, HOST, done));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + HOST + ":" + server.actualPort())).build();
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    System.out.println(
        "http: " + client.send(request, HttpResponse.BodyHandlers.ofString()).body());

    WebSocket socket =
        get(done -> vertx.createHttpClient().webSocket(server.actualPort(), HOST, "/socket", done));
    List<String> messages = new CopyOnWriteArrayList<>();
    context.runOnContext(none -> socket.textMessageHandler(messages::add));
    this.<Void>get(done -> socket.writeTextMessage("a", done));
    this.<Void>get(done -> socket.writeTextMessage("b", done));
    Await.until(() -> messages.size() == 2);
    System.out.println("web socket: " + messages);
  }

  private void listeners() {
    AtomicInteger ticks = new AtomicInteger();
    long timer = vertx.setPeriodic(1, id -> ticks.incrementAndGet());
    Await.until(() -> ticks.get() >= 3);
    vertx.cancelTimer(timer);

    MessageConsumer<String> consumer = vertx.eventBus().consumer("echo");
    this.<Void>get(done -> {
      consumer.completionHandler(done);
      consumer.handler(message -> message.reply(message.body()));
    });
    for (String word : List.of("ping", "pong")) {
      Object reply =
          this.<Message<Object>>get(done -> vertx.eventBus().request("echo", word, done)).body();
      System.out.println("reply: " + reply);
    }
    this.<Void>get(consumer::unregister);
  }

  /** A promise is a handler too, and Vert.x 4 takes a short cut when it is given one. */
  private void promises() {
    AbstractVerticle verticle =
        new AbstractVerticle() {
          @Override
          public void start(Promise<Void> started) {
            getVertx().fileSystem().mkdir("folder", started);
          }
        };
    String id = get(done -> vertx.deployVerticle(verticle, done));
    this.<Void>get(done -> vertx.undeploy(id, done));
    Promise<Boolean> exists = Promise.promise();
    CompletableFuture<Boolean> heard = new CompletableFuture<>();
    exists.future().onComplete(result -> heard.complete(result.result()));
    vertx.fileSystem().exists("folder", exists);
    System.out.println("promise: " + Await.value(heard));
  }

  private void early() {
    AsyncMap<String, String> map = get(done -> vertx.sharedData().getLocalAsyncMap("map", done));
    List<String> order = new CopyOnWriteArrayList<>();
    this.<String>get(done -> {
      map.get(
          "key",
          result -> {
            order.add("handler");
            done.handle(result);
          });
      order.add("returned");
    });
    Await.until(() -> order.size() == 2);
    System.out.println(order);
  }

  private void timeouts() throws Exception {
    vertx.eventBus().consumer("mute", message -> {});
    AsyncFile sink = vertx.fileSystem().openBlocking("sink", new OpenOptions());
    CompletableFuture<Object> piped = new CompletableFuture<>();
    vertx.eventBus().<Buffer>consumer("idle").bodyStream().pipeTo(sink, piped::complete);
    AsyncResult<?> late =
        this.<Message<Object>>result(done -> vertx.eventBus().request("mute", "?", done));
    System.out.println(
        "failed "
            + late.failed()
            + ", succeeded "
            + late.succeeded()
            + ", "
            + ((ReplyException) late.cause()).failureType());
    System.out.println("mapped: " + late.map("other").otherwise("fallback").result());
    System.out.println("still piping: " + !piped.isDone());
  }

  /** A lock and a socket that come after the timeout. */
  private void late() {
    Lock held = untimed(done -> vertx.sharedData().getLocalLock("late", done));
    AsyncResult<Lock> lock = result(done -> vertx.sharedData().getLocalLock("late", done));
    held.release();
    this.<Lock>untimed(done -> vertx.sharedData().getLocalLock("late", done));
    System.out.println("lock: " + lock.cause().getClass().getName() + ", then released");

    Promise<Integer> agreed = Promise.promise();
    CompletableFuture<Context> asked = new CompletableFuture<>();
    CompletableFuture<String> closed = new CompletableFuture<>();
    HttpServer server =
        vertx
            .createHttpServer()
            .webSocketHandler(peer -> {
              peer.closeHandler(none -> closed.complete("then closed"));
              peer.setHandshake(agreed.future(), Promise.promise());
              asked.complete(Vertx.currentContext());
            });
    int port = this.<HttpServer>untimed(done -> server.listen(0, HOST, done)).actualPort();
    io.vertx.core.http.HttpClient client = vertx.createHttpClient();
    AsyncResult<WebSocket> socket = result(done -> client.webSocket(port, HOST, "/", done));
    Await.value(asked).runOnContext(none -> agreed.complete(101));
    System.out.println(
        "web socket: " + socket.cause().getClass().getName() + ", " + Await.value(closed));
  }

  /** A promise of Vert.x's own is not guarded. */
  private <T> T untimed(Consumer<Handler<AsyncResult<T>>> call) {
    Promise<T> promise = Promise.promise();
    context.runOnContext(none -> call.accept(promise));
    return Await.value(promise.future().toCompletionStage().toCompletableFuture());
  }

  private <T> T get(Consumer<Handler<AsyncResult<T>>> call) {
    AsyncResult<T> result = result(call);
    if (result.failed()) {
      throw new AssertionError(result.cause());
    }
    return result.result();
  }

  /** Makes a call on the context, and insists that its handler runs there too. */
  private <T> AsyncResult<T> result(Consumer<Handler<AsyncResult<T>>> call) {
    CompletableFuture<AsyncResult<T>> heard = new CompletableFuture<>();
    context.exceptionHandler(heard::completeExceptionally);
    context.runOnContext(none ->
        call.accept(result -> {
          if (context.equals(Vertx.currentContext())) {
            heard.complete(result);
          } else {
            heard.completeExceptionally(new AssertionError("on another context"));
          }
        }));
    return Await.value(heard);
  }
}
