package dev.onceback.internal.guard;

import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.call.Terms;
import dev.onceback.internal.call.Trial;
import dev.onceback.internal.description.Channel;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Guarantees;
import dev.onceback.internal.description.Shape;
import dev.onceback.internal.description.SiteDescription;
import dev.onceback.internal.outcome.FailureArguments;
import dev.onceback.internal.outcome.OutcomeReader;
import dev.onceback.internal.outcome.Reflection;
import dev.onceback.internal.system.StackHeadroom;
import dev.onceback.internal.tick.Ticks;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A callback method at run time: it opens a call for each callback that the method is given. A
 * subclass is the linker, which knows where wrappers come from.
 */
public abstract class GuardSite extends Site {
  public final SiteDescription description;
  public final LibraryBoundary boundary;

  private final OutcomeReader[] readers;
  private final Terms terms;
  private final Terms internalTerms;

  // By slot. Each entry lives in the class that it is for, so none outlives its class loader.
  private final ByClass[] guardings = {new ByClass(0, false), new ByClass(1, false)};
  private final ByClass[] adapters = {new ByClass(0, true), new ByClass(1, true)};

  // Races are harmless, since entries are immutable. The first class to come keeps the place.
  private @Nullable InlineCache lastCallback;
  private @Nullable InlineCache lastAdapter;

  private volatile boolean hasInternalCallbacks;

  protected GuardSite(
      SiteDescription description, LibraryBoundary boundary, String source, boolean on) {
    super(description.method(), source, policyOf(description), description.trial(), on);
    this.description = description;
    this.boundary = boundary;
    Shape shape = description.shape();
    readers = new OutcomeReader[shape.channels().size()];
    for (int i = 0; i < readers.length; i++) {
      readers[i] = new OutcomeReader(shape, shape.channels().get(i), description.conventions());
    }
    boolean timed = description.guarantees().timeoutNanos() > 0;
    terms =
        description.handling().mayEndUnseen() && !timed ? Terms.USUAL.endingUnseen() : Terms.USUAL;
    internalTerms = new Terms(true, true, Terms.Repeats.BY_MODE, timed, true);
  }

  private static Policy policyOf(SiteDescription description) {
    Guarantees wanted = description.guarantees();
    return new Policy(
        wanted.mode(),
        wanted.defers() && description.handling().synchrony() == null,
        wanted.executor() == null ? null : TickExecutor.of(wanted.executor()),
        wanted.throwsToCallback() && !description.handling().inbound(),
        wanted.timeoutNanos(),
        wanted.tracing(),
        wanted.waitsForever() ? Policy.Scrutiny.PATIENT : Policy.Scrutiny.FULL);
  }

  /** How to guard a class of callback that is not trusted. The answer is kept. */
  protected abstract Guarding guard(Class<?> callbackClass, int slot);

  /** What an overload passes for a callback of this type. The answer is kept. */
  protected abstract Guarding adapt(Class<?> type, int slot);

  /**
   * Whether an object of this class may be in a library's hands as it is, for another site's call.
   */
  protected boolean mayBeUnderWay(Class<?> callbackClass) {
    return false;
  }

  /** Whether the library is handing on such an object, which is then not wrapped. */
  protected boolean isUnderWay(Object callback) {
    return false;
  }

  /** A call has been made while the guards are off. */
  protected void missedCall() {}

  /** Starts a call. Null means that the callback is already guarded, or cannot be. */
  public final @Nullable Object open(Object callback) {
    InlineCache known = lastCallback;
    if (known != null && known.type() == callback.getClass()) {
      return known.opener().apply(this, callback);
    }
    return callback instanceof OverloadCall ? null : open(new Object[] {callback}, null, null);
  }

  /**
   * Starts a call from the method's arguments, of which it keeps only what a failure would echo.
   */
  public final @Nullable Object open(@Nullable Object receiver, @Nullable Object[] arguments) {
    Shape shape = description.shape();
    @Nullable Object[] callbacks = new Object[shape.slots().size()];
    for (int slot = 0; slot < callbacks.length; slot++) {
      callbacks[slot] = arguments[shape.slots().get(slot).position()];
    }
    if (!mayFailCallback()) {
      return open(callbacks, null, null);
    }
    for (int position = 0; position < arguments.length; position++) {
      boolean needed = shape.echoes(position) || description.conventions().failsWith(position);
      arguments[position] = needed ? arguments[position] : null;
    }
    return open(callbacks, receiver, arguments);
  }

  /**
   * A lone callback usually has an opener, which makes the call and its wrapper as one object.
   * Otherwise every callback needs a wrapper, and they share a {@link StandaloneCall}: so if either
   * of a pair can have none, both are passed on as they are.
   */
  private @Nullable Object open(
      @Nullable Object[] callbacks,
      @Nullable Object receiver,
      @Nullable Object @Nullable [] echoes) {
    if (isOff()) {
      missedCall();
      return null;
    }
    if (takesListeners()) {
      return null;
    }
    boolean handedOn = true;
    for (int slot = 0; slot < callbacks.length; slot++) {
      Object callback = callbacks[slot] == null ? null : Wrappers.renew(callbacks[slot]);
      callbacks[slot] = callback;
      if (callback == null) {
        continue;
      }
      Class<?> type = callback.getClass();
      Guarding guarding = guardings[slot].get(type);
      boolean inPlace = guarding.opener() != null && guarding.wrappers() == null;
      boolean shared = !inPlace && mayBeUnderWay(type);
      if (shared && isUnderWay(callback)) {
        return null;
      }
      if (guarding.opener() != null) {
        if (lastCallback == null && !shared && mayCache()) {
          lastCallback = new InlineCache(type, guarding.opener());
          InlineCache.expireAt(this);
        }
        Object call = guarding.opener().apply(this, callback);
        if (echoes != null && call instanceof GuardedCall guarded) {
          guarded.keepForFailure(receiver, echoes);
        }
        return call;
      }
      if (guarding.refusal() != null) {
        unguarded(guarding.refusal());
      }
      if (guarding.wrappers() == null) {
        return null;
      }
      handedOn &= Wrappers.isWrapper(type);
    }
    return handedOn ? null : new StandaloneCall(this, callbacks, receiver, echoes);
  }

  /** Starts an overload's call. */
  public final OverloadCall promise(Class<?> adapterType) {
    InlineCache known = lastAdapter;
    if (known != null && known.type() == adapterType) {
      return (OverloadCall) Objects.requireNonNull(known.opener().apply(this, null));
    }
    WrapperFactory factory = adapters(0, adapterType);
    if (!factory.isFused()) {
      return new OverloadCall(this);
    }
    if (known == null && mayCache()) {
      lastAdapter = new InlineCache(adapterType, factory.constructor);
      InlineCache.expireAt(this);
    }
    return (OverloadCall) factory.constructor.apply(this, null);
  }

  private boolean mayCache() {
    try {
      if (isWarm()) {
        StackHeadroom.require(); // To see to the entry's expiry.
        return true;
      }
    } catch (StackOverflowError tooDeep) {
      // The next call may have more.
    }
    return false;
  }

  @Override
  public final void forgetConclusions() {
    lastCallback = null;
    lastAdapter = null;
  }

  final WrapperFactory wrappers(int slot, Object callback) {
    return guardings[slot].get(callback.getClass()).requireWrappers();
  }

  final WrapperFactory adapters(int slot, Class<?> type) {
    return adapters[slot].get(type).requireWrappers();
  }

  /** Whether the terms of its calls differ by the class of their callbacks. */
  final boolean hasInternalCallbacks() {
    return hasInternalCallbacks;
  }

  final Terms usualTerms() {
    return terms;
  }

  /**
   * A library may have its reasons for never running a callback of its own. If it loses the
   * application's that way, the call that was given that one shows it.
   */
  public final Terms termsFor(Class<?> callbackClass) {
    return !description.certain() && boundary.isInternal(callbackClass) ? internalTerms : terms;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  protected final boolean mustStayOnThread() {
    return description.trial() == Trial.IN_DOUBT
        || (!description.library().isEmpty()
            && description.guarantees().executor() == null
            && Ticks.currentExecutor() == Ticks.THREADS
            && Callers.isRunBy(boundary));
  }

  @Override
  protected final boolean isCancelled(Object handle) {
    try {
      String query = Objects.requireNonNull(description.handling().cancelQuery());
      return !Boolean.FALSE.equals(Reflection.get(handle, query));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
      return true; // Silence then proves nothing.
    }
  }

  /** Whether a class is one whose completions count against this site's calls. */
  public final boolean isOwedBy(Class<?> caller) {
    return description.handling().inbound()
        ? !boundary.isOwn(caller)
        : boundary.mayBeLibrarys(caller);
  }

  /** Null for a method that is no channel. */
  public final @Nullable OutcomeReader reader(int channel) {
    return channel < 0 ? null : readers[channel];
  }

  /** One of a callback's methods, and the arguments with which it would hear of a failure. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Failing(CallbackEntry method, @Nullable Object[] arguments) {}

  /** How to give a callback an error by one of these methods; null if none can carry it. */
  public final @Nullable Failing failing(
      Throwable error,
      Object callback,
      int slot,
      Collection<? extends CallbackEntry> methods,
      @Nullable Object receiver,
      @Nullable Object @Nullable [] echoes) {
    if (echoes == null && description.needsArguments()) {
      return null; // The call began before a switch to enforcing.
    }
    for (int index = 0; index < readers.length; index++) {
      Channel channel = readers[index].channel();
      @Nullable Object[] arguments =
          channel.slot() == slot && channel.role().mayFail()
              ? new FailureArguments(channel, description.conventions(), callback.getClass())
                  .make(error, receiver, echoes != null ? echoes : new Object[0])
              : null;
      for (CallbackEntry method : methods) {
        if (arguments != null && method.channel() == index) {
          return new Failing(method, arguments);
        }
      }
    }
    return null;
  }

  private boolean isTrusted(Class<?> callbackClass) {
    for (ClassPattern pattern : description.trusted()) {
      if (pattern.matchesName(callbackClass.getName())) {
        return true;
      }
    }
    return boundary.isOwn(callbackClass) != description.handling().inbound();
  }

  private final class ByClass extends ClassValue<Guarding> {
    private final int slot;
    private final boolean adapter;

    ByClass(int slot, boolean adapter) {
      this.slot = slot;
      this.adapter = adapter;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    protected Guarding computeValue(Class<?> type) {
      if (adapter) {
        return adapt(type, slot);
      }
      if (isTrusted(type)
          || (description.handling().inbound() && type.isHidden())
          || (description.shape().slots().size() == 1 && Wrappers.isWrapper(type))) {
        return Guarding.PASS_ON;
      }
      if (termsFor(type) != terms) {
        hasInternalCallbacks = true;
      }
      return guard(type, slot);
    }
  }
}
