package acme;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

public class Mailbox {
  public interface Receipt {
    void onSuccess(String secret);

    void onFailure(java.io.IOException error);
  }

  public interface Courier {
    void send(String letter, Receipt receipt);
  }

  public final List<Receipt> kept = new CopyOnWriteArrayList<>();
  public Receipt last;

  public void post(Receipt receipt) {
    last = receipt;
  }

  public void keep(Receipt receipt) {
    kept.add(receipt);
  }

  public void lose(Receipt receipt) {}

  public void refuse(Receipt receipt) {
    throw new IllegalArgumentException("refused");
  }

  public void each(java.util.function.Consumer<String> visitor) {}
}
