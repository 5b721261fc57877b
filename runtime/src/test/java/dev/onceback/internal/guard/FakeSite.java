package dev.onceback.internal.guard;

import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Trial;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.Conventions;
import dev.onceback.internal.description.FailureSigns;
import dev.onceback.internal.description.Guarantees;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.description.Operand;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.description.ValueSelection;
import dev.onceback.internal.shape.Role;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A linker for one method, {@code get(BiConsumer<Throwable, String>)}, with a written wrapper. */
final class FakeSite extends GuardSite {
  private static final AtomicInteger MADE = new AtomicInteger();
  private static final String OBJECT = "Ljava/lang/Object;";

  private static final CallbackEntry ACCEPT =
      new CallbackEntry() {
        @Override
        public String name() {
          return "accept";
        }

        @Override
        public int channel() {
          return 0;
        }

        @Override
        public boolean isVoid() {
          return true;
        }

        @Override
        public Object invoke(Object callback, Object[] arguments) {
          typed(callback).accept((Throwable) arguments[0], (String) arguments[1]);
          return null;
        }
      };

  private static final WrapperFactory WRAPPERS =
      new WrapperFactory(Wrapper::new, true, List.of(ACCEPT)) {
        @Override
        public Object callOf(Object wrapper) {
          return wrapper;
        }

        @Override
        public Object callbackOf(Object wrapper) {
          return ((Wrapper) wrapper).callback;
        }
      };

  static {
    Wrappers.register(Wrapper.class, WRAPPERS);
  }

  private static final class Wrapper extends GuardedCall implements BiConsumer<Throwable, String> {
    private final Object callback;

    Wrapper(Object site, Object callback) {
      super(site);
      this.callback = callback;
    }

    @Override
    public void accept(Throwable error, String value) {
      CallbackInvocation invocation =
          new CallbackInvocation(guardSite(), callback, ACCEPT, new Object[] {error, value});
      if (invocation.offerTo(this)) {
        typed(callback).accept(error, value);
        invocation.finish(null, null);
      }
    }
  }

  private FakeSite(SiteDescription description) {
    super(description, new LibraryBoundary(description, ""), "", true);
  }

  static FakeSite of(Policy.Mode mode, Trial trial) {
    Channel channel =
        new Channel(
            0,
            "accept",
            "(" + OBJECT + OBJECT + ")V",
            Role.EITHER,
            List.of("Ljava/lang/Throwable;", "Ljava/lang/String;"),
            false,
            false,
            FailureSigns.NONE.withError(new Operand(0), true),
            List.of(new Operand(1)),
            List.of(Channel.NOTHING, Channel.NOTHING),
            List.of());
    String type = BiConsumer.class.getName();
    Shape shape =
        new Shape(
            Shape.Form.ERROR_AND_VALUES,
            List.of(new Shape.Slot(0, type, type, null)),
            List.of(channel),
            List.of(),
            ValueSelection.FIRST,
            null);
    return new FakeSite(
        new SiteDescription(
            "com.acme.Store" + MADE.incrementAndGet() + "#get(BiConsumer)",
            shape,
            Handling.UNRESTRICTED,
            Conventions.NONE,
            new Guarantees(mode, true, null, false, 0, Policy.Tracing.OFF, false, true),
            trial,
            trial == Trial.NONE,
            Cancel.NEVER,
            List.of(),
            List.of()));
  }

  @SuppressWarnings("unchecked")
  private static BiConsumer<Throwable, String> typed(Object callback) {
    return (BiConsumer<Throwable, String>) callback;
  }

  /** Runs a method's body as its rewritten form would. Returns the callback that it was given. */
  BiConsumer<Throwable, String> call(
      BiConsumer<Throwable, String> callback, Consumer<BiConsumer<Throwable, String>> body) {
    GuardedCall call = (GuardedCall) open(callback);
    if (call == null) {
      body.accept(callback);
      return callback;
    }
    try {
      body.accept(typed(call));
      call.methodReturned();
    } catch (IllegalStateException thrown) {
      if (call.methodThrew(thrown)) {
        throw thrown;
      }
    }
    return typed(call);
  }

  @Override
  protected Guarding guard(Class<?> callbackClass, int slot) {
    return Guarding.by(WRAPPERS);
  }

  @Override
  protected Guarding adapt(Class<?> type, int slot) {
    return Guarding.refused(type, "has no overload");
  }
}
