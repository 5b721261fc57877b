package client;

import acme.Callback;
import acme.Probe;
import acme.Store;
import java.util.function.Supplier;

/** Its callback is generic, so the guard's class is made for it alone, under its loader. */
public final class Anonymous implements Supplier<String> {
  @Override
  public String get() {
    return Probe.guard((key, heard) ->
        new Store()
            .get(
                key,
                new Callback<String>() {
                  @Override
                  public void done(Throwable error, String value) {
                    heard.accept(value);
                  }
                }));
  }
}
