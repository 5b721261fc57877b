package acme.keys;

import java.io.IOException;

/** Callbacks that make sense only with a description. */
public class Shapes {
  public interface Payment {
    void onPaid(String receipt);

    void onDeclined(Exception cause);

    void onVoided();
  }

  public interface Rows {
    void row(String row);

    void end();

    void broke(Throwable error);
  }

  public record Envelope(String body, Exception problem) {}

  public interface Delivery {
    void arrived(int attempt, Envelope envelope);
  }

  public interface Coded {
    void processResult(int code, String path, Object context, String data);
  }

  public static IOException toException(int code, String path) {
    return new IOException(code + " for " + path);
  }

  public void charge(int cents, Payment payment) {
    if (cents > 0) {
      payment.onPaid("paid " + cents);
    } else if (cents < 0) {
      payment.onDeclined(new IOException("declined"));
    } else {
      payment.onVoided();
    }
  }

  public void query(Rows rows) {
    rows.row("the row");
    rows.end();
  }

  public void post(boolean good, Delivery delivery) {
    delivery.arrived(1, new Envelope("the body", good ? null : new IOException("torn")));
  }

  public void fetch(int code, Coded callback, Object context) {
    if (code < 0) {
      throw new IllegalArgumentException("negative");
    }
    callback.processResult(code, "/a", context, "the data");
  }
}
