package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.match.Handling;
import dev.onceback.internal.call.Signal;
import org.jspecify.annotations.Nullable;

/** A call whose callback the library is given as it is. */
final class InPlaceCall extends GuardedCall {
  final InPlacePlan plan;
  final WatchedCallback watched;

  /** How many of the callback's completions were running on this thread when the call was made. */
  final int nesting;

  /** Kept only while the callback may have to be failed, since this call is in a weak table. */
  private volatile @Nullable Failable failable;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Failable(
      Object callback, @Nullable Object receiver, @Nullable Object @Nullable [] echoes) {}

  InPlaceCall(GuardSite site, InPlacePlan plan, WatchedCallback watched, int nesting) {
    super(site);
    this.plan = plan;
    this.watched = watched;
    this.nesting = nesting;
  }

  void keepForFailure(
      Object callback, @Nullable Object receiver, @Nullable Object @Nullable [] echoes) {
    failable = new Failable(callback, receiver, echoes);
  }

  void letGo() {
    if (failable != null) {
      failable = null;
    }
  }

  /** The method has exited. */
  void exited() {
    watched.exited(this);
    if (guardSite().rule.guarantees().timeoutNanos() == 0
        || !isUndecided()
        || !seesEveryCompletion()) {
      letGo();
    }
  }

  @Override
  @Nullable Object callbackFor(int slot, @Nullable Object given) {
    return given;
  }

  @Override
  @Nullable Object receiver() {
    Failable kept = failable;
    return kept == null ? null : kept.receiver;
  }

  @Override
  protected @Nullable Object referent() {
    return watched.get();
  }

  @Override
  protected boolean seesEveryCompletion() {
    Handling handling = guardSite().handling;
    return !handling.mayEndUnseen() && !(plan.interceptors() != null && handling.hidesLambdas());
  }

  /**
   * Code that knows the callback by its identity may also rely on when it runs, as with a monitor.
   */
  @Override
  protected boolean defers() {
    return super.defers() && guardSite().handling.identity() == null;
  }

  @Override
  protected boolean expectsAsynchrony() {
    return !guardSite().handling.inbound();
  }

  /** A library's own callback usually knows what to do about a repeat. */
  @Override
  protected boolean dropsRepeats() {
    return super.dropsRepeats() && !guardSite().handling.inbound() && watched.hasServedOneCall();
  }

  /** Only where the library's own, later completion is sure to be seen and dropped. */
  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    Failable kept = failable;
    letGo();
    if (kept == null || plan.interceptors() != null || !watched.hasServedOneCall()) {
      return null;
    }
    CallbackInvocation failure =
        guardSite()
            .failure(
                error, kept.callback, 0, plan.terminals().values(), kept.receiver, kept.echoes);
    return failure == null ? null : failure.inPlace(this);
  }
}
