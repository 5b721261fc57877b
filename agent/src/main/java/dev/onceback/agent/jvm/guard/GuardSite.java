package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Cancel;
import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.config.TickExecutor;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Channel;
import dev.onceback.agent.core.match.Shape;
import dev.onceback.agent.core.rewrite.StandIn;
import dev.onceback.internal.call.Policy;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.system.StackHeadroom;
import org.jspecify.annotations.Nullable;

/** A callback method at run time: it opens a call for each callback that the method is given. */
final class GuardSite extends Site {
  final Rule rule;
  final Shape shape;
  final Cancel cancel;

  final Provenance provenance;
  private final boolean needsArguments;
  private final boolean hasItem;
  private final Outcomes[] outcomes;

  /** Set before the first guard that needs it is made. */
  private volatile boolean hasProgress;

  // By slot. Each entry lives in the class that it is for, so none outlives its class loader.
  private final Molds firstGuards = new Molds(0, Product.GUARD);
  private final Molds secondGuards = new Molds(1, Product.GUARD);
  private final Molds firstAdapters = new Molds(0, Product.ADAPTER);
  private final Molds secondAdapters = new Molds(1, Product.ADAPTER);
  private final Molds fusedFutures = new Molds(0, Product.FUSED_FUTURE);

  private enum Product {
    GUARD,
    ADAPTER,
    FUSED_FUTURE
  }

  GuardSite(CallbackMethod method, Provenance provenance, String source) {
    super(method.id(), source, policy(method.rule().guarantees()));
    this.rule = method.rule();
    this.shape = method.shape();
    this.cancel = method.overload() == null ? Cancel.NEVER : method.overload().cancel();
    this.provenance = provenance;
    this.needsArguments = method.needsArguments();
    this.hasItem = shape.has(Channel.Role.ITEM);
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

  @Override
  protected boolean hasProgress() {
    return hasProgress;
  }

  void expectProgress() {
    hasProgress = true;
  }

  Outcomes outcomes(int channel) {
    return outcomes[channel];
  }

  @Nullable Object openWith(@Nullable Object[] argumentsAndReceiver) {
    @Nullable Object[] callbacks = new Object[shape.slots().size()];
    for (int slot = 0; slot < callbacks.length; slot++) {
      int position = shape.slots().get(slot).position();
      Object given = argumentsAndReceiver[position];
      callbacks[slot] =
          given != null && guardMold(slot, given).isForStandIn() ? StandIns.renew(given) : given;
      argumentsAndReceiver[position] = callbacks[slot];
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

  /** Null if the call has more to remember than a future can, or the library looks for futures. */
  @Nullable Mold fusedFutureMold(Class<?> type) {
    boolean plain =
        shape.slots().size() == 1
            && cancel.handle() == Cancel.Handle.NONE
            && !hasItem
            && !provenance.testsForFutures();
    Mold mold = plain ? fusedFutures.get(type) : null;
    return mold != null && mold.isFused() ? mold : null;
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
    private final Product product;

    Molds(int slot, Product product) {
      this.slot = slot;
      this.product = product;
    }

    @Override
    protected Mold computeValue(Class<?> type) {
      boolean guards = product == Product.GUARD;
      if (guards && (isTrusted(type) || (shape.slots().size() == 1 && StandIn.isStandIn(type)))) {
        return Mold.UNTOUCHED;
      }
      StackHeadroom.require();
      try {
        if (guards) {
          return Mirror.of(type, GuardSite.this, slot, provenance).mold(!needsArguments);
        }
        return Mirror.ofAdapter(type, GuardSite.this, slot).mold(product == Product.FUSED_FUTURE);
      } catch (Unfaithful e) {
        return Mold.refused(type.getName() + " " + e.getMessage() + ".");
      } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
        return Mold.refused("No stand-in could be made for " + type.getName() + ": " + e + ".");
      }
    }
  }
}
