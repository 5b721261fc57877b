package acme;

import java.util.function.Consumer;

/** Its code does not show what becomes of a callback. */
public class Outbox {
  private final Consumer<Depot.Callback<String>> sender;
  private final Consumer<Depot.Callback<String>> canceller;

  public Outbox(
      Consumer<Depot.Callback<String>> sender, Consumer<Depot.Callback<String>> canceller) {
    this.sender = sender;
    this.canceller = canceller;
  }

  public void send(Depot.Callback<String> callback) {
    sender.accept(callback);
  }

  public void cancel(Depot.Callback<String> callback) {
    canceller.accept(callback);
  }
}
