package dev.onceback.junit;

import dev.onceback.internal.call.CallObserver;
import dev.onceback.internal.call.Census;
import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.finding.Occurrence;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One guarded call, which tells the {@link FindingCollector} what becomes of it. */
final class ObservedCall implements CallObserver {
  final CallOwner owner;

  private final FindingCollector collector;
  private final Attribution attribution;
  private final String method;
  private final String source;
  private final CallEvent call;

  /** The agent may find a callback lost after the test's end has, or before. */
  private final AtomicBoolean reportedNeverCalled = new AtomicBoolean();

  private volatile @Nullable Future<?> future;

  /** Whether the library has done its part, though the callback may not have returned yet. */
  private volatile boolean completed;

  ObservedCall(
      FindingCollector collector,
      Attribution attribution,
      CallOwner owner,
      String method,
      String source,
      CallEvent call) {
    this.collector = collector;
    this.attribution = attribution;
    this.owner = owner;
    this.method = method;
    this.source = source;
    this.call = call;
  }

  @Override
  public void promised(Future<?> promised) {
    future = promised;
  }

  @Override
  public void found(Occurrence occurrence) {
    if (occurrence.kind() == Kind.NEVER_CALLED) {
      reportNeverCalled(occurrence);
      settled();
    } else {
      completed = true;
      collector.add(owner, occurrence);
    }
  }

  @Override
  public void settled() {
    collector.settled(this);
  }

  @Override
  public Runnable enteringCallback() {
    completed = true;
    if (!attribution.isBound()) {
      collector.calledBackOn(Thread.currentThread(), owner);
    }
    return attribution.bind(owner);
  }

  /** Whether the holder of its future has cancelled or completed that, and so waits no longer. */
  boolean isAbandoned() {
    Future<?> promised = future;
    return promised != null && promised.isDone() && !completed;
  }

  /** Whether the library has yet to do its part, and someone is waiting for that. */
  boolean isOwed() {
    return !completed && !isAbandoned();
  }

  /** The grace has passed, and the call is still owed. The figures are by method. */
  void reportOwed(TestScope ended, Map<String, Census.Method> figures) {
    Duration grace = ended.settings.grace();
    String detail =
        "It was still owed %d ms after %s ended. Wait for it, or raise %s."
            .formatted(grace.toMillis(), ended.name, ExtensionSettings.GRACE);
    Census.Method counted = figures.get(method);
    if (counted != null && counted.pending() > 0) {
      detail +=
          " Pending in this JVM: %d of %d calls.".formatted(counted.pending(), counted.calls());
    }
    reportNeverCalled(
        new Occurrence(Kind.NEVER_CALLED, method, source, detail, call, null, null, List.of()));
  }

  private void reportNeverCalled(Occurrence occurrence) {
    if (reportedNeverCalled.compareAndSet(false, true)) {
      collector.add(owner, occurrence);
    }
  }
}
