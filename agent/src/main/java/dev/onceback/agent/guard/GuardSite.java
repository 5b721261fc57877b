package dev.onceback.agent.guard;

import dev.onceback.agent.config.Cancel;
import dev.onceback.agent.config.ClassPattern;
import dev.onceback.agent.config.Rule;
import dev.onceback.agent.config.TickExecutor;
import dev.onceback.agent.match.CallbackMethod;
import dev.onceback.agent.match.Channel;
import dev.onceback.agent.match.Shape;
import dev.onceback.agent.rewrite.StandIn;
import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.system.Headroom;
import org.jspecify.annotations.Nullable;

/** A callback method at run time: it opens a call for each callback that the method is given. */
final class GuardSite extends Site {
  final Rule rule;
  final Shape shape;
  final Cancel cancel;

  private final Provenance provenance;
  private final boolean needsArguments;
  private final Outcomes[] outcomes;

  // By slot. Each entry lives in the class that it is for, so none outlives its class loader.
  private final Molds firstGuards = new Molds(0, true);
  private final Molds secondGuards = new Molds(1, true);
  private final Molds firstAdapters = new Molds(0, false);
  private final Molds secondAdapters = new Molds(1, false);

  GuardSite(CallbackMethod method, Provenance provenance, String source) {
    super(method.id(), source, policy(method.rule().guarantees()));
    this.rule = method.rule();
    this.shape = method.shape();
    this.cancel = method.overload() == null ? Cancel.NEVER : method.overload().cancel();
    this.provenance = provenance;
    this.needsArguments = method.needsArguments();
    this.outcomes = new Outcomes[shape.channels().size()];
    for (int i = 0; i < outcomes.length; i++) {
      outcomes[i] = new Outcomes(shape, shape.channels().get(i), rule);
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

  Outcomes outcomes(int channel) {
    return outcomes[channel];
  }

  @Nullable Object openWith(@Nullable Object[] argumentsAndReceiver) {
    @Nullable Object[] callbacks = new Object[shape.slots().size()];
    for (int slot = 0; slot < callbacks.length; slot++) {
      callbacks[slot] = argumentsAndReceiver[shape.slots().get(slot).position()];
    }
    return openSplit(callbacks, rule.guarantees().mayFailCallback() ? argumentsAndReceiver : null);
  }

  /** Starts a call. Null means that its callbacks are already guarded, or cannot be. */
  @Nullable Object openSplit(
      @Nullable Object[] callbacks, @Nullable Object @Nullable [] argumentsAndReceiver) {
    boolean handedOn = true;
    for (int slot = 0; slot < callbacks.length; slot++) {
      Object callback = callbacks[slot];
      if (callback != null) {
        Mold mold = guardMold(slot, callback);
        if (mold == Mold.UNTOUCHED) {
          return null;
        }
        if (mold.refusal() != null) {
          unguarded(mold.refusal());
          return null;
        }
        handedOn &= mold.isForStandIn();
      }
    }
    return handedOn ? null : new SplitGuard(this, callbacks, argumentsAndReceiver);
  }

  Mold guardMold(int slot, Object callback) {
    return (slot == 0 ? firstGuards : secondGuards).get(callback.getClass());
  }

  Mold adapterMold(int slot, Class<?> type) {
    return (slot == 0 ? firstAdapters : secondAdapters).get(type);
  }

  private boolean isTrusted(Class<?> callbackClass) {
    for (ClassPattern pattern : rule.selection().trusted()) {
      if (pattern.matchesName(callbackClass.getName())) {
        return true;
      }
    }
    return false;
  }

  private final class Molds extends ClassValue<Mold> {
    private final int slot;
    private final boolean guards;

    Molds(int slot, boolean guards) {
      this.slot = slot;
      this.guards = guards;
    }

    @Override
    protected Mold computeValue(Class<?> type) {
      if (guards && (isTrusted(type) || (shape.slots().size() == 1 && StandIn.isStandIn(type)))) {
        return Mold.UNTOUCHED;
      }
      Headroom.require();
      try {
        if (guards) {
          return Mirror.of(type, GuardSite.this, slot, provenance).mold(!needsArguments);
        }
        boolean plain =
            shape.slots().size() == 1
                && cancel.handle() == Cancel.Handle.NONE
                && !shape.has(Channel.Role.ITEM);
        return Mirror.ofAdapter(type, GuardSite.this, slot).mold(plain);
      } catch (Unfaithful e) {
        return Mold.refused(type.getName() + " " + e.getMessage() + ".");
      } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
        return Mold.refused("No stand-in could be made for " + type.getName() + ": " + e + ".");
      }
    }
  }
}
