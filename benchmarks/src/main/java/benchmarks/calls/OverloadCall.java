package benchmarks.calls;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A call for a future. Both forms go through a constant method handle, which the JIT removes. */
@State(Scope.Thread)
public class OverloadCall {
  @Param("NONE")
  public Guard guard = Guard.NONE;

  private static final MethodHandle GET = find();

  private final Store store = new Store();

  private static MethodHandle find() {
    try {
      try {
        return MethodHandles.lookup()
            .findVirtual(Store.class, "get", MethodType.methodType(CompletableFuture.class));
      } catch (NoSuchMethodException noAgent) {
        return MethodHandles.lookup()
            .findStatic(
                OverloadCall.class,
                "byHand",
                MethodType.methodType(CompletableFuture.class, Store.class));
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("neither form of get", e);
    }
  }

  static CompletableFuture<String> byHand(Store store) {
    CompletableFuture<String> future = new CompletableFuture<>();
    store.get((error, value) -> {
      if (error != null) {
        future.completeExceptionally(error);
      } else {
        future.complete(value);
      }
    });
    return future;
  }

  @Setup
  @TearDown
  public void checkGuarantees() throws Throwable {
    Check.that("value".equals(future().getNow(null)), "the future was not completed");
    Check.that(
        MethodHandles.lookup().revealDirect(GET).getName().equals("get") == guard.addsOverloads(),
        "the wrong form of get was found");
    Check.that(guard.isAgent() != Check.hasNoAgent(), "the agent does not match " + guard);
  }

  @Benchmark
  public CompletableFuture<?> future() throws Throwable {
    CompletableFuture<?> future = (CompletableFuture<?>) GET.invokeExact(store);
    store.complete();
    return future;
  }
}
