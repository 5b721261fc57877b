package dev.onceback.agent.core.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** A method for each clue, on which that clue decides. */
@SuppressWarnings({"unused", "FutureReturnValueIgnored"})
final class ClueFixtures {
  private ClueFixtures() {}

  interface Done {
    void done(Throwable error, String value);
  }

  interface Added {
    void addComplete(String position, Object context);

    void addFailed(Exception error, Object context);
  }

  interface Result {
    boolean succeeded();

    String result();

    Throwable cause();
  }

  interface ReplyFuture {}

  interface Operation {
    void operationComplete(ReplyFuture future);
  }

  interface Read {
    void readComplete(int code, String value);
  }

  interface Ack {
    void call(Object... arguments);
  }

  interface ResultCallback {
    void onResult(String value);
  }

  interface Sink {
    void take(String value);
  }

  interface Items {
    void onNext(String value);

    void onError(Throwable error);
  }

  interface Split {
    void onSuccess(String value);

    void onFailure(Exception error);
  }

  interface Lifecycle extends Split {
    void onOpen();
  }

  interface Upload extends Split {
    void onProgress(int percent);
  }

  interface Events {
    default void onLoadComplete(String name) {}

    default void onError(Throwable error) {}
  }

  interface Computing {
    String onCompleted();

    void onThrowable(Throwable error);
  }

  interface Logger {
    void log(String message, Throwable cause);
  }

  interface Context {
    void execute(Runnable task);

    void reportFailure(Throwable cause);
  }

  interface RpcCallback {
    void run(String reply);
  }

  interface HookedCallback extends Split {
    void onStart();
  }

  interface Cancellable extends Split {
    default void cancel() {}
  }

  interface PendingResult {
    void setCallback(Split callback);

    String await();
  }

  interface Disposable {
    void dispose();
  }

  interface ErrorHandler {
    void handle(String context, Throwable error);
  }

  interface StepCallback {
    void finish(Throwable error, ResultCallback next);
  }

  interface Exchange {
    Exception getException();
  }

  interface Task {
    void process(Exchange exchange);
  }

  interface Pipeline {
    void subscribe(Items subscriber);
  }

  interface Signatures {
    void takesException(Done callback);

    void successAndFailure(byte[] data, Added callback, Object context);

    void twoParameters(Consumer<String> ok, Consumer<Throwable> failed);

    void takesOutcome(Consumer<Result> callback);

    void takesFinishedFuture(Operation callback, int retries);

    void completesWithCode(Read callback, Object context);

    void acknowledgement(String event, Ack ack);

    void namedAsCompletion(String key, ResultCallback callback);

    Done decorator(Done callback);

    void setCallback(Done callback);

    void doOnEvent(Done hook);

    void watch(Done listener);

    void addHandler(String path, ResultCallback handler);

    void cancel(ResultCallback callback, int request);

    boolean containsReply(ResultCallback callback);

    Pipeline returnsPipeline(Done hook);

    List<String> returnsResult(Read callback);

    void items(Items callback);

    void furtherMethods(Lifecycle callback);

    void noAbstractMethod(Events callback);

    void returnsValue(Computing callback);

    void logger(Logger logger);

    void namedByType(String request, RpcCallback done);

    void findAsync(String query, Sink sink);

    void withHook(String key, HookedCallback callback);

    Cancellable returnsHandle(String key, Cancellable callback);

    void executor(String work, Context context);

    void resource(Disposable current, Consumer<Throwable> failed);

    void errorHandler(String name, ErrorHandler handler);

    void step(StepCallback step);

    void task(Task task);

    void setup(Done callback);

    void settle(Done callback);

    void getConsumerOffsets(Done callback);
  }

  interface Registry {
    void hasRemover(String topic, Done listener);

    void removeListener(Done listener);
  }

  static final class LookupFuture {
    private Sink waiting;

    public void addListener(Runnable listener) {
      listener.run();
    }

    public void onSuccess(Sink callback) {
      waiting = callback;
    }

    void succeed(String value) {
      waiting.take(value);
    }
  }

  interface Message extends Map<String, Object> {}

  /** Its callback travels in the message, until that is sent and has a number. */
  static final class Session {
    private final List<Message> outbox = new ArrayList<>();
    private final Map<Integer, Sink> replies = new HashMap<>();

    public void publish(Message message, Sink sink) {
      message.put("callback", sink);
      outbox.add(message);
    }

    void send(int id) {
      replies.put(id, (Sink) outbox.remove(0).remove("callback"));
    }

    void receive(int id, String reply) {
      replies.remove(id).take(reply);
    }
  }

  static final class Bodies {
    private final Map<Integer, Sink> replies = new HashMap<>();
    private final List<ResultCallback> listeners = new ArrayList<>();
    private final List<Done> waiting = new ArrayList<>();

    public void keptForReply(int id, Sink sink) {
      replies.put(id, sink);
    }

    void receive(int id, String reply) {
      replies.remove(id).take(reply);
    }

    public void givenToFuture(CompletableFuture<String> future, Sink sink) {
      future.whenComplete((value, error) -> sink.take(value));
    }

    public void forwarded(Consumer<Split> transport, Sink sink) {
      transport.accept(
          new Split() {
            @Override
            public void onSuccess(String value) {
              sink.take(value);
            }

            @Override
            public void onFailure(Exception error) {
              sink.take(null);
            }
          });
    }

    public void withdrawal(String key, Done callback) {
      waiting.remove(callback);
    }

    public void calledInLoop(List<String> keys, Done callback) {
      for (String key : keys) {
        callback.done(null, key);
      }
    }

    public Consumer<Integer> onlyProgress(Upload callback) {
      return percent -> callback.onProgress(percent);
    }

    public Runnable storedInResult(Split callback) {
      return new Runnable() {
        @Override
        public void run() {
          callback.onSuccess("");
        }
      };
    }

    public void keptForGood(String topic, ResultCallback listener) {
      listeners.add(listener);
    }

    void publish(String event) {
      for (ResultCallback listener : listeners) {
        listener.onResult(event);
      }
    }

    public void close(Executor executor, Runnable onComplete) {
      executor.execute(onComplete);
    }

    public void inTransaction(String name, RpcCallback work) {
      work.run(name);
    }

    void notPublic(Split callback) {
      callback.onSuccess("");
    }

    public void parameterName(Consumer<String> onNext, Consumer<Throwable> onError) {}
  }
}
