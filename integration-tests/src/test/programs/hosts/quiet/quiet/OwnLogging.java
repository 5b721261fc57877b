package quiet;

import acme.Callback;
import acme.Checkup;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import support.Await;

/** Chooses its log manager in main. Loading this very class gives Onceback something to say. */
public final class OwnLogging {
  private OwnLogging() {}

  public static final class Own extends LogManager {}

  public void rival(Callback<String> callback) {}

  public void rival(BiConsumer<String, Throwable> callback) {}

  public static void main(String[] arguments) {
    System.setProperty("java.util.logging.manager", "quiet.OwnLogging$Own");
    System.out.println(LogManager.getLogManager().getClass().getName());
    List<String> heard = new CopyOnWriteArrayList<>();
    LogManager.getLogManager().reset();
    Logger.getLogger("").addHandler(new Listening(heard));
    System.out.println(new Checkup().get());
    if (LogManager.getLogManager() instanceof Own) {
      Await.until(() -> heard.toString().contains("gets no overload"));
    }
    System.out.println("heard of findings: " + heard.toString().contains("called-twice"));
  }

  private static final class Listening extends Handler {
    private final List<String> heard;

    Listening(List<String> heard) {
      this.heard = heard;
    }

    @Override
    public void publish(LogRecord entry) {
      heard.add(entry.getMessage());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
