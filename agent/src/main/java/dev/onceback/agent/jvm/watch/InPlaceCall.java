package dev.onceback.agent.jvm.watch;

import dev.onceback.internal.call.Signal;
import dev.onceback.internal.call.Terms;
import dev.onceback.internal.guard.CallbackEntry;
import dev.onceback.internal.guard.CallbackInvocation;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.GuardedCall;
import org.jspecify.annotations.Nullable;

/** A call whose callback the library is given as it is. */
final class InPlaceCall extends GuardedCall {
  final InPlacePlan plan;
  final Watch watch;

  /** How many of the callback's invocations were running on this thread when the call was made. */
  final int nesting;

  /** Kept only while the callback may have to be failed, since this call is in a weak table. */
  private volatile @Nullable Failable failable;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Failable(
      Object callback, @Nullable Object receiver, @Nullable Object @Nullable [] echoes) {}

  InPlaceCall(InPlacePlan plan, Watch watch, Object callback) {
    super((Object) plan.site());
    this.plan = plan;
    this.watch = watch;
    this.nesting = watch.nesting();
    if (plan.site().mayFailCallback()) {
      failable = new Failable(callback, null, null);
    }
  }

  /** Stands for a call that is over. */
  InPlaceCall(InPlacePlan plan, Watch watch) {
    super(plan.site());
    this.plan = plan;
    this.watch = watch;
    this.nesting = 0;
  }

  @Override
  protected void keepForFailure(@Nullable Object receiver, @Nullable Object[] echoes) {
    Failable kept = failable;
    if (kept != null) {
      failable = new Failable(kept.callback, receiver, echoes);
    }
  }

  void letGo() {
    if (failable != null) {
      failable = null;
    }
  }

  /** The method has exited. */
  void exited() {
    if (failable != null
        && (guardSite().description.guarantees().timeoutNanos() == 0
            || !isUndecided()
            || !plan.terms().seesEveryCompletion())) {
      failable = null;
    }
  }

  boolean isCountExact() {
    return !watch.miscounted && !plan.type().isWrapped;
  }

  /** Only then is a further completion sure to be this call's. */
  private boolean isCallbacksOnlyCall() {
    return !watch.reused && !CallbackClass.missedCalls && isCountExact();
  }

  @Override
  public @Nullable Object callbackFor(int slot, @Nullable Object given) {
    return given;
  }

  @Override
  protected @Nullable Object keptReceiver() {
    Failable kept = failable;
    return kept == null ? null : kept.receiver;
  }

  @Override
  protected @Nullable Object referent() {
    return watch.get();
  }

  @Override
  protected Terms terms() {
    return isCallbacksOnlyCall() ? plan.terms() : plan.terms().with(Terms.Repeats.DELIVERED);
  }

  /** Only where the library's own, later completion is sure to be seen and dropped. */
  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    Failable kept = failable;
    letGo();
    if (kept == null || plan.isOfLambda() || !isCallbacksOnlyCall()) {
      return null;
    }
    GuardSite.Failing failing =
        guardSite()
            .failing(
                error, kept.callback, 0, plan.terminals().values(), kept.receiver, kept.echoes);
    return failing == null
        ? null
        : new Invocation(kept.callback, failing.method(), failing.arguments(), true);
  }

  /** An invocation of this call's callback. */
  final class Invocation extends CallbackInvocation {
    /** False if it only has to keep its place behind this call's deferred completion. */
    private final boolean completes;

    Invocation(
        Object callback, CallbackEntry method, @Nullable Object[] arguments, boolean completes) {
      super(guardSite(), callback, method, arguments);
      this.completes = completes;
    }

    /** Returns whether it must run now. */
    boolean admit() {
      if (!completes) {
        return admitProgress(this, false);
      }
      letGo();
      return complete(InPlaceCall.this);
    }

    @Override
    protected void starting() {
      super.starting();
      watch.beginDelivery();
    }

    @Override
    protected void ended() {
      watch.endDelivery();
    }

    /** A result may refer to its callback, which a weak table must not keep. */
    @Override
    protected @Nullable Object results() {
      return null;
    }
  }
}
