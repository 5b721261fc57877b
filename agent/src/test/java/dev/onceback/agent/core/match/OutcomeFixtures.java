package dev.onceback.agent.core.match;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Callbacks that hear of a failure in different ways. They are read, and never run. */
final class OutcomeFixtures {
  private OutcomeFixtures() {}

  public enum Status {
    OK,
    DENIED
  }

  public enum Stage {
    START,
    SUCCESS,
    FAILURE
  }

  public interface StoreError {}

  public interface Ticket {}

  public interface Packet {
    int getCode();
  }

  public interface Reply {
    Status getStatus();

    String problem();

    Packet body();
  }

  public interface Receipt {
    boolean isSuccessful();
  }

  public interface Exchange {
    Exception getError();

    boolean isTimeout();

    Packet getResponse();
  }

  public interface NodeEvent {
    int getResultCode();
  }

  public interface WriteStatus {
    boolean isOk();
  }

  public interface Holder<T> {
    Exception getError();

    T getResponse();
  }

  public interface Job {
    Status getStatus();
  }

  public interface ResultCallback<T> {
    void onResult(T result);
  }

  public interface PairCallback<A, B> {
    void onResult(A first, B second);
  }

  public interface SplitCallback<T> {
    void onSuccess(T value);

    void onFailure(Exception error);
  }

  public interface SendCallback {
    void sendAcknowledged(String message);

    default void sendFailed(String message, Exception error) {}
  }

  public interface StageCallback {
    void progress(String job, Stage stage);
  }

  public interface Signs {
    void exception(PairCallback<Receipt, Exception> callback);

    void failureMethod(SplitCallback<Receipt> callback);

    void defaultMethod(String message, SendCallback callback);

    void errorObject(PairCallback<StoreError, String> callback);

    void getter(ResultCallback<Receipt> callback);

    void statusInside(ResultCallback<Reply> callback);

    void finishedFuture(ResultCallback<Future<String>> callback);

    void statusEnum(PairCallback<Status, String> callback);

    void exchange(ResultCallback<Exchange> callback);

    void resultCode(ResultCallback<NodeEvent> callback);

    void statusObject(ResultCallback<WriteStatus> callback);

    void genericHolder(ResultCallback<Holder<Packet>> callback);

    Ticket ticket(PairCallback<Ticket, Reply> callback);

    void fetchedThing(ResultCallback<Job> callback);

    void string(ResultCallback<String> callback);

    void stages(StageCallback callback);
  }

  public interface StreamCallback {
    void onNext(Reply reply);

    void onCompleted();

    void onError(Throwable error);
  }

  /** Each is given a {@link Reply} first. */
  public interface Shapes {
    void outcome(ResultCallback<Reply> callback);

    void errorAndValue(PairCallback<Reply, Exception> callback);

    void split(SplitCallback<Reply> callback);

    void twoParameters(Consumer<Reply> onValue, Consumer<Throwable> onError);

    void stream(StreamCallback callback);
  }

  public interface CodeCallback {
    void onComplete(int number, List<String> rows);
  }

  public interface ContextCallback {
    void processResult(int number, String path, Object context, byte[] data);
  }

  public interface ConstantsCallback {
    int RESULT_OK = 1;

    void onComplete(int number, String value);
  }

  public interface ReceiptCallback {
    void onComplete(int number, Receipt receipt);
  }

  public enum ReplyCode {
    GOOD,
    BAD
  }

  public interface FlagCallback {
    void onComplete(boolean flag, String value);
  }

  public interface Wire {
    List<String> rows() throws IOException;

    int getErrorCode();

    int getStatusCode();

    int next();
  }

  public interface Bodiless {
    void unknown(String key, CodeCallback callback);

    void context(String path, ContextCallback callback, Object context);

    void besideReceipt(String key, ReceiptCallback callback);

    void unknownEnum(String key, PairCallback<ReplyCode, String> callback);

    void constant(String key, ConstantsCallback callback);
  }

  public interface Implemented {
    void get(Wire wire, CodeCallback callback);
  }

  public static class ImplementedImpl implements Implemented {
    @Override
    public void get(Wire wire, CodeCallback callback) {
      callback.onComplete(wire.getErrorCode(), List.of());
    }
  }

  public static class Contrasted {
    public void get(Wire wire, CodeCallback callback) {
      try {
        callback.onComplete(200, wire.rows());
      } catch (IOException e) {
        callback.onComplete(503, List.of());
      }
    }
  }

  public static class Flagged {
    public void get(Wire wire, FlagCallback callback) {
      try {
        callback.onComplete(true, wire.rows().get(0));
      } catch (IOException e) {
        callback.onComplete(false, "");
      }
    }
  }

  public static class NamedVariable {
    public void get(Wire wire, CodeCallback callback) {
      int rc = wire.next();
      callback.onComplete(rc, List.of());
    }
  }

  public static class NamedByLambda {
    public native void get(Wire wire, CodeCallback callback);

    void use(Wire wire, long id) {
      get(wire, (rc, rows) -> System.out.println(id + " " + rc));
    }
  }

  public static class NamedByClass {
    public native void get(Wire wire, CodeCallback callback);

    static class Printer implements CodeCallback {
      @Override
      public void onComplete(int errorCode, List<String> rows) {}
    }
  }

  public static class Counted {
    public void get(Wire wire, CodeCallback callback) throws IOException {
      List<String> rows = wire.rows();
      callback.onComplete(rows.size(), rows);
    }
  }

  public static class CountedOrNegative {
    public void get(Wire wire, CodeCallback callback) {
      try {
        List<String> rows = wire.rows();
        callback.onComplete(rows.size(), rows);
      } catch (IOException e) {
        callback.onComplete(-1, List.of());
      }
    }
  }

  public static class CountedWithContext {
    public void get(Wire wire, String path, ContextCallback callback, Object context) {
      int bytesRead = wire.next();
      callback.processResult(bytesRead, path, context, new byte[0]);
    }
  }

  public static class Http {
    public void get(Wire wire, CodeCallback callback) {
      callback.onComplete(wire.getStatusCode(), List.of());
    }
  }
}
