package dev.onceback.junit;

import dev.onceback.internal.call.CallObserver;
import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.finding.Occurrence;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One guarded call, which tells the {@link Ledger} what becomes of it. */
final class FollowedCall implements CallObserver {
  final Origin origin;

  private final Ledger ledger;
  private final Attribution attribution;
  private final String method;
  private final String source;
  private final CallEvent call;

  /** The agent may find a callback lost after the test's end has, or before. */
  private final AtomicBoolean missed = new AtomicBoolean();

  private volatile @Nullable Future<?> future;

  /** Whether the library has done its part, though the callback may not have returned yet. */
  private volatile boolean completed;

  FollowedCall(
      Ledger ledger,
      Attribution attribution,
      Origin origin,
      String method,
      String source,
      CallEvent call) {
    this.ledger = ledger;
    this.attribution = attribution;
    this.origin = origin;
    this.method = method;
    this.source = source;
    this.call = call;
  }

  @Override
  public void promised(Future<?> promised) {
    future = promised;
  }

  @Override
  public void found(Occurrence story) {
    if (story.kind() == Kind.NEVER_CALLED) {
      miss(story);
      settled();
    } else {
      completed = true;
      ledger.charge(origin, story);
    }
  }

  @Override
  public void settled() {
    ledger.settled(this);
  }

  @Override
  public Runnable enteringCallback() {
    completed = true;
    if (!attribution.isBound()) {
      ledger.calledBackOn(Thread.currentThread(), origin);
    }
    return attribution.bind(origin);
  }

  /** Whether the holder of its future has cancelled or completed that, and so waits no longer. */
  boolean isAbandoned() {
    Future<?> promised = future;
    return promised != null && promised.isDone() && !completed;
  }

  /** The grace has passed, and the call is not settled. */
  void writeOff(Scope ended) {
    if (completed || isAbandoned()) {
      return;
    }
    Duration grace = ended.settings.grace();
    String detail =
        "It was still owed %d ms after %s ended. Wait for it, or raise %s."
            .formatted(grace.toMillis(), ended.name, Settings.GRACE);
    miss(new Occurrence(Kind.NEVER_CALLED, method, source, detail, call, null, null, List.of()));
  }

  private void miss(Occurrence story) {
    if (missed.compareAndSet(false, true)) {
      ledger.charge(origin, story);
    }
  }
}
