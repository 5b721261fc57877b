package trial;

import acme.Probe;
import java.util.function.Supplier;
import old.Server;
import old.Service;

public final class Versions implements Supplier<String> {
  @Override
  public String get() {
    return verdict(new Server());
  }

  static String verdict(Service service) {
    return Probe.of(
        service,
        "fetch",
        (key, heard) -> service.fetch(key, (error, value) -> heard.accept(value)));
  }
}
