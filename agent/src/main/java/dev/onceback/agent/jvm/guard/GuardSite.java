package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.match.Handling;
import dev.onceback.agent.core.match.Shape;
import dev.onceback.agent.core.match.Verdict;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.system.StackHeadroom;
import dev.onceback.internal.tick.Ticks;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A callback method at run time: it opens a call for each callback that the method is given. */
final class GuardSite extends Site {
  private static final Wrapping PASS_ON = new Wrapping(null, null, null);

  final Rule rule;
  final Shape shape;
  final Handling handling;
  final Cancel cancel;
  final LibraryBoundary boundary;
  private final boolean needsArguments;
  private final boolean onTrial;
  private final boolean inDoubt;
  private final OutcomeReader[] readers;

  // By slot. Each entry lives in the class that it is for, so none outlives its class loader.
  private final Wrappings[] wrappers = {new Wrappings(0, false), new Wrappings(1, false)};
  private final Wrappings[] adapters = {new Wrappings(0, true), new Wrappings(1, true)};

  /** Set before the first wrapper that needs it is made. */
  private volatile boolean hasProgress;

  /**
   * How one class of callback is wrapped or watched, or why it cannot be. With none, it need not
   * be.
   */
  private record Wrapping(
      @Nullable WrapperFactory factory, @Nullable InPlacePlan inPlace, @Nullable String refusal) {
    WrapperFactory require() {
      if (factory == null) {
        throw new IllegalStateException(refusal);
      }
      return factory;
    }
  }

  GuardSite(CallbackMethod method, LibraryBoundary boundary, String source, boolean on) {
    super(method.id(), source, policy(method), on);
    this.rule = method.rule();
    this.handling = method.handling();
    this.shape = method.shape();
    this.cancel = method.overload() == null ? Cancel.NEVER : method.overload().cancel();
    this.boundary = boundary;
    this.needsArguments = method.needsArguments();
    this.onTrial = method.isOnTrial();
    this.inDoubt = method.verdict().confidence() == Verdict.Confidence.POSSIBLE;
    this.readers = new OutcomeReader[shape.channels().size()];
    for (int i = 0; i < readers.length; i++) {
      readers[i] = new OutcomeReader(shape, shape.channels().get(i), rule);
    }
  }

  private static Policy policy(CallbackMethod method) {
    Rule.Guarantees wanted = method.rule().guarantees();
    return new Policy(
        wanted.mode(),
        wanted.defers() && method.handling().synchrony() == null,
        wanted.executor() == null ? null : TickExecutor.of(wanted.executor()),
        wanted.throwsToCallback() && !method.handling().inbound(),
        wanted.timeoutNanos(),
        wanted.tracing(),
        wanted.waitsForever() ? Policy.Scrutiny.PATIENT : Policy.Scrutiny.FULL);
  }

  @Override
  protected void wasSwitched() {
    InlineCache.clear();
  }

  @Override
  protected boolean hasProgress() {
    return hasProgress;
  }

  void expectProgress() {
    hasProgress = true;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  protected boolean mustStayOnThread() {
    return inDoubt
        || (rule.guardsBoundary()
            && rule.guarantees().executor() == null
            && Ticks.currentExecutor() == Ticks.THREADS
            && Callers.isRunBy(boundary::isOwn));
  }

  @Override
  protected boolean isOnTrial() {
    return onTrial;
  }

  @Override
  protected boolean mayTakeListeners() {
    return inDoubt;
  }

  /** Whether a class is one whose completions count against this site's calls. */
  boolean isOwedBy(Class<?> caller) {
    return handling.inbound() ? !boundary.isOwn(caller) : boundary.mayBeLibrarys(caller);
  }

  /** Null for a method that is no channel. */
  @Nullable OutcomeReader reader(int channel) {
    return channel < 0 ? null : readers[channel];
  }

  /**
   * An invocation that gives a callback an error, by one of these methods; null if none can carry
   * it.
   */
  @Nullable CallbackInvocation failure(
      Throwable error,
      Object callback,
      int slot,
      Collection<WrapperMethod> methods,
      @Nullable Object receiver,
      @Nullable Object @Nullable [] echoes) {
    if (echoes == null && needsArguments) {
      return null; // The call began before a switch to enforcing.
    }
    for (int index = 0; index < readers.length; index++) {
      Channel channel = shape.channels().get(index);
      @Nullable Object[] arguments =
          channel.slot() == slot && channel.role().mayFail()
              ? new FailureArguments(channel, rule.description(), callback.getClass())
                  .make(error, receiver, echoes != null ? echoes : new Object[0])
              : null;
      for (WrapperMethod method : methods) {
        if (arguments != null && method.channel() == index) {
          return new CallbackInvocation(readers[index], callback, method.method(), arguments);
        }
      }
    }
    return null;
  }

  /** The factory of wrappers that are their own calls, if this class of callback can have such. */
  @Nullable WrapperFactory fusedWrappers(Class<?> callbackClass) {
    // An object of a class that is watched may be part of a call that is under way.
    if (takesListeners()
        || isOff()
        || (WatchedCallback.isAnyWatched() && CallbackClass.of(callbackClass).isWatched)) {
      return null;
    }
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
    if (!mayFailCallback()) {
      return open(callbacks, null, null);
    }
    for (int position = 0; position < arguments.length; position++) {
      boolean needed = shape.echoes(position) || rule.description().failsWith(position);
      arguments[position] = needed ? arguments[position] : null;
    }
    return open(callbacks, receiver, arguments);
  }

  /** Starts a call. Null means that its callbacks are already guarded, or cannot be. */
  @Nullable Object open(
      @Nullable Object[] callbacks,
      @Nullable Object receiver,
      @Nullable Object @Nullable [] echoes) {
    if (isOff()) {
      WatchedCallback.missCall();
      return null;
    }
    if (takesListeners()) {
      return null;
    }
    boolean handedOn = true;
    for (int slot = 0; slot < callbacks.length; slot++) {
      Object callback = callbacks[slot] == null ? null : Wrappers.renew(callbacks[slot]);
      callbacks[slot] = callback;
      if (callback != null) {
        WatchedCallback watched =
            WatchedCallback.isAnyWatched() ? WatchedCallback.find(callback) : null;
        if (watched != null && watched.isHandedOn(this)) {
          return null;
        }
        Wrapping wrapping = wrappers[slot].get(callback.getClass());
        if (wrapping.inPlace() != null) {
          InPlaceCall call =
              (watched != null ? watched : WatchedCallback.of(callback))
                  .open(this, wrapping.inPlace());
          if (mayFailCallback()) {
            call.keepForFailure(callback, receiver, echoes);
          }
          return call;
        }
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
    return boundary.isOwn(callbackClass) != handling.inbound();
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
      if (!adapter
          && (isTrusted(type)
              || (handling.inbound() && type.isHidden())
              || (alone && Wrappers.isWrapper(type)))) {
        return PASS_ON;
      }
      StackHeadroom.require();
      try {
        return adapter
            ? new Wrapping(
                WrapperPlanner.ofAdapter(type, GuardSite.this, slot).factory(alone), null, null)
            : wrapOrWatch(type, alone);
      } catch (UnwrappableException e) {
        return new Wrapping(null, null, type.getName() + " " + e.getMessage() + ".");
      } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
        return new Wrapping(
            null, null, "No wrapper could be made for " + type.getName() + ": " + e + ".");
      }
    }

    private Wrapping wrapOrWatch(Class<?> type, boolean alone)
        throws UnwrappableException, ReflectiveOperationException {
      String reason = "cannot be wrapped, since " + handling.identity();
      if (handling.identity() == null
          || (rule.guarantees().wrapsSubclasses() && !handling.inbound())) {
        try {
          WrapperFactory factory =
              WrapperPlanner.of(type, GuardSite.this, slot).factory(!needsArguments);
          CallbackClass.of(type).isWrapped =
              !type.isHidden(); // A lambda's wrapper is not intercepted.
          return new Wrapping(factory, null, null);
        } catch (UnwrappableException e) {
          reason = e.getMessage();
        }
      }
      // Without that evidence, the guarded method's own calls to a lambda have not been rewritten.
      if (!alone || (type.isHidden() && handling.identity() == null)) {
        throw new UnwrappableException(reason + (alone ? "" : ", and is one of a pair"));
      }
      try {
        InPlacePlan plan = InPlacePlan.of(type, GuardSite.this);
        CallbackClass.of(type).isWatched = true;
        InlineCache.clear();
        return new Wrapping(null, plan, null);
      } catch (UnwrappableException e) {
        throw new UnwrappableException(reason + ", and " + e.getMessage());
      }
    }
  }
}
