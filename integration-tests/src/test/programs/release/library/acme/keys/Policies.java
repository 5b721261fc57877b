package acme.keys;

import acme.Callback;
import java.util.function.BiConsumer;

/** Methods that misbehave alike, and differ in their rules. */
public class Policies {
  public static class Base implements Callback<String> {
    @Override
    public void complete(Throwable error, String value) {}
  }

  public void enforced(Callback<String> callback) {
    twice(callback);
  }

  public void reported(Callback<String> callback) {
    twice(callback);
  }

  public void strict(Callback<String> callback) {
    twice(callback);
  }

  public void untraced(Callback<String> callback) {
    twice(callback);
  }

  public void excluded(Callback<String> callback) {
    twice(callback);
  }

  public void excludedByRule(Callback<String> callback) {
    twice(callback);
  }

  public void unmet(Callback<String> callback) {
    twice(callback);
  }

  public void wrapped(Callback<String> callback) {
    twice(callback);
  }

  public void skipped(Callback<String> callback) {
    twice(callback);
  }

  public void trusting(Callback<String> callback) {
    twice(callback);
  }

  public void typed(Callback<String> callback) {
    twice(callback);
  }

  public void calling(Callback<String> callback) {
    twice(callback);
  }

  public void typed(int unused, BiConsumer<String, Throwable> callback) {
    callback.accept("first", null);
    callback.accept("second", null);
  }

  public void notCalling(Callback<String> callback) {
    callback.complete(null, "first");
    callback.complete(null, "second");
  }

  public void deferred(Callback<String> callback) {
    callback.complete(null, "value");
  }

  public void executed(Callback<String> callback) {
    callback.complete(null, "value");
  }

  public void withoutOverload(Callback<String> callback) {
    callback.complete(null, "value");
  }

  public void suffixed(Callback<String> callback) {
    callback.complete(null, "value");
  }

  public void renamed(Callback<String> callback) {
    callback.complete(null, "value");
  }

  public void throwsToCaller(Callback<String> callback) {
    throw new IllegalStateException("closed");
  }

  public void throwsToCallback(Callback<String> callback) {
    throw new IllegalStateException("closed");
  }

  public void lost(Callback<String> callback) {}

  public void accept(Callback<String> callback) {}

  static void twice(Callback<String> callback) {
    callback.complete(null, "first");
    callback.complete(null, "second");
  }
}
