package neighbour;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.ArgumentMatchers.same;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import acme.Callback;
import acme.Checkup;
import acme.Probe;
import acme.Store;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import support.Await;

/** Tests as people write them. A verification that fails ends the program. */
@SuppressWarnings("DirectInvocationOnMock")
public final class Mocks {
  private static final long PATIENCE_MILLIS = 120_000;

  private Mocks() {}

  public interface Source {
    void get(String key, Callback<String> callback);
  }

  public static final class Printer implements Callback<String> {
    private Consumer<String> heard;

    @Override
    public void done(Throwable error, String value) {
      heard.accept(value);
    }
  }

  public static void main(String[] arguments) {
    System.out.println("before: " + new Checkup().get());
    mockOfClass();
    mockOfInterface();
    spyOfClass();
    mockAsCallback();
    System.out.println("after: " + new Checkup().get());
  }

  private static void mockOfClass() {
    Store store = mock();
    Callback<String> callback = (error, value) -> {};
    store.get("key", callback);
    verify(store).get(eq("key"), same(callback));
    verifyNoMoreInteractions(store);
    when(store.get("other")).thenReturn(CompletableFuture.completedFuture("stubbed"));
    System.out.println("mock of class: " + Await.value(store.get("other")));
  }

  private static void mockOfInterface() {
    Source source = mock();
    doAnswer(
            call -> {
              call.<Callback<String>>getArgument(1).done(null, "answered");
              return null;
            })
        .when(source)
        .get(any(), any());
    Callback<String> callback = (error, value) -> System.out.println("mock of interface: " + value);
    source.get("key", callback);
    verify(source).get(eq("key"), same(callback));
    when(Probe.call(source, "get", "other"))
        .thenAnswer(call -> CompletableFuture.completedFuture("stubbed"));
    System.out.println("its overload: " + Await.value(Probe.call(source, "get", "other")));
  }

  private static void spyOfClass() {
    Store store = spy(new Store());
    Callback<String> callback = (error, value) -> {};
    store.get("once", callback);
    verify(store).get(eq("once"), same(callback));
    System.out.println(
        "spy: "
            + Probe.of(store, "get", (key, heard) -> store.get(key, (e, v) -> heard.accept(v))));
  }

  private static void mockAsCallback() {
    Callback<String> callback = mock();
    new Store().get("a", callback);
    new Store().get("b", callback);
    verify(callback, timeout(PATIENCE_MILLIS)).done(null, "b");
    verify(callback).done(null, "a");
    verifyNoMoreInteractions(callback);
    System.out.println(
        "spy as callback: "
            + Probe.guard((key, heard) -> {
              Printer printer = spy(new Printer());
              printer.heard = heard;
              new Store().get(key, printer);
            }));
  }
}
