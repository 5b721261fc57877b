package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Shape;
import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.system.StackHeadroom;
import org.jspecify.annotations.Nullable;

/** A callback method at run time: it opens a call for each callback that the method is given. */
final class GuardSite extends Site {
  private static final Wrapping PASS_ON = new Wrapping(null, null);

  final Rule rule;
  final Shape shape;
  final Cancel cancel;
  final LibraryBoundary boundary;
  private final boolean needsArguments;
  private final OutcomeReader[] readers;

  // By slot. Each entry lives in the class that it is for, so none outlives its class loader.
  private final Wrappings[] wrappers = {new Wrappings(0, false), new Wrappings(1, false)};
  private final Wrappings[] adapters = {new Wrappings(0, true), new Wrappings(1, true)};

  /** Set before the first wrapper that needs it is made. */
  private volatile boolean hasProgress;

  /** How one class of callback is wrapped, or why it cannot be. With neither, it need not be. */
  private record Wrapping(@Nullable WrapperFactory factory, @Nullable String refusal) {
    WrapperFactory require() {
      if (factory == null) {
        throw new IllegalStateException(refusal);
      }
      return factory;
    }
  }

  GuardSite(CallbackMethod method, LibraryBoundary boundary, String source) {
    super(method.id(), source, policy(method.rule().guarantees()));
    this.rule = method.rule();
    this.shape = method.shape();
    this.cancel = method.overload() == null ? Cancel.NEVER : method.overload().cancel();
    this.boundary = boundary;
    this.needsArguments = method.needsArguments();
    this.readers = new OutcomeReader[shape.channels().size()];
    for (int i = 0; i < readers.length; i++) {
      readers[i] = new OutcomeReader(shape, shape.channels().get(i), rule);
    }
  }

  private static Policy policy(Rule.Guarantees wanted) {
    return new Policy(
        wanted.mode(),
        wanted.defers(),
        wanted.executor() == null ? null : TickExecutor.of(wanted.executor()),
        wanted.throwsToCallback(),
        wanted.timeoutNanos(),
        wanted.tracing(),
        wanted.waitsForever() ? Policy.Scrutiny.PATIENT : Policy.Scrutiny.FULL);
  }

  @Override
  protected boolean hasProgress() {
    return hasProgress;
  }

  void expectProgress() {
    hasProgress = true;
  }

  OutcomeReader reader(int channel) {
    return readers[channel];
  }

  /** The factory of wrappers that are their own calls, if this class of callback can have such. */
  @Nullable WrapperFactory fusedWrappers(Class<?> callbackClass) {
    WrapperFactory factory = wrappers[0].get(callbackClass).factory();
    return factory != null && factory.isFused() ? factory : null;
  }

  WrapperFactory wrappers(int slot, Object callback) {
    return wrappers[slot].get(callback.getClass()).require();
  }

  WrapperFactory adapters(int slot, Class<?> type) {
    return adapters[slot].get(type).require();
  }

  /**
   * Starts a call from the method's arguments, of which it keeps only what a failure would echo.
   */
  @Nullable Object open(@Nullable Object receiver, @Nullable Object[] arguments) {
    @Nullable Object[] callbacks = new Object[shape.slots().size()];
    for (int slot = 0; slot < callbacks.length; slot++) {
      callbacks[slot] = arguments[shape.slots().get(slot).position()];
    }
    if (!rule.guarantees().mayFailCallback()) {
      return open(callbacks, null, null);
    }
    for (int position = 0; position < arguments.length; position++) {
      arguments[position] = shape.echoes(position) ? arguments[position] : null;
    }
    return open(callbacks, receiver, arguments);
  }

  /** Starts a call. Null means that its callbacks are already guarded, or cannot be. */
  @Nullable Object open(
      @Nullable Object[] callbacks,
      @Nullable Object receiver,
      @Nullable Object @Nullable [] echoes) {
    boolean handedOn = true;
    for (int slot = 0; slot < callbacks.length; slot++) {
      Object callback = callbacks[slot] == null ? null : Wrappers.renew(callbacks[slot]);
      callbacks[slot] = callback;
      if (callback != null) {
        Wrapping wrapping = wrappers[slot].get(callback.getClass());
        if (wrapping.refusal() != null) {
          unguarded(wrapping.refusal());
        }
        if (wrapping.factory() == null) {
          return null;
        }
        if (wrapping.factory().isFused()) {
          return wrapping.factory().constructor.apply(this, callback);
        }
        handedOn &= Wrappers.isWrapper(callback.getClass());
      }
    }
    return handedOn ? null : new StandaloneCall(this, callbacks, receiver, echoes);
  }

  private boolean isTrusted(Class<?> callbackClass) {
    for (ClassPattern pattern : rule.selection().trusted()) {
      if (pattern.matchesName(callbackClass.getName())) {
        return true;
      }
    }
    return false;
  }

  private final class Wrappings extends ClassValue<Wrapping> {
    private final int slot;
    private final boolean adapter;

    Wrappings(int slot, boolean adapter) {
      this.slot = slot;
      this.adapter = adapter;
    }

    @Override
    protected Wrapping computeValue(Class<?> type) {
      boolean alone = shape.slots().size() == 1;
      if (!adapter && (isTrusted(type) || (alone && Wrappers.isWrapper(type)))) {
        return PASS_ON;
      }
      StackHeadroom.require();
      try {
        return new Wrapping(
            adapter
                ? WrapperPlanner.ofAdapter(type, GuardSite.this, slot).factory(alone)
                : WrapperPlanner.of(type, GuardSite.this, slot).factory(!needsArguments),
            null);
      } catch (UnwrappableException e) {
        return new Wrapping(null, type.getName() + " " + e.getMessage() + ".");
      } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
        return new Wrapping(
            null, "No wrapper could be made for " + type.getName() + ": " + e + ".");
      }
    }
  }
}
