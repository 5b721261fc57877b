package app;

import acme.Source;
import java.util.concurrent.CompletableFuture;

/** The code under test. Strict stubs look for mismatches only outside the test's own file. */
final class Service {
  private Service() {}

  static CompletableFuture<String> fetch(Source<String> source, String key) {
    return source.get(key);
  }
}
