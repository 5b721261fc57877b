package benchmarks.programs;

import benchmarks.calls.Callback;
import benchmarks.calls.Store;
import org.jspecify.annotations.Nullable;

/**
 * Makes one call, and prints whether it was wrapped. It has no lambda, which would hide start-up
 * costs.
 */
public final class OneCall implements Callback {
  private OneCall() {}

  public static void main(String[] args) {
    Store store = new Store();
    OneCall callback = new OneCall();
    store.get(callback);
    store.complete();
    System.out.println(store.pending instanceof OneCall ? "plain" : "wrapped");
  }

  @Override
  public void complete(@Nullable Throwable error, String value) {}
}
