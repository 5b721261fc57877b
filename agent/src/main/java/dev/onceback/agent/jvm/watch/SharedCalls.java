package dev.onceback.agent.jvm.watch;

import dev.onceback.internal.call.Call;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one watched callback, where there is more to it than one call and one completion.
 * The object is all that tells its calls apart, so they are counted: a completion goes to the call
 * that is running on its thread, or else to the oldest. In doubt, a completion is let through
 * unjudged.
 *
 * <p>Its user must hold its lock, which it must not while it reads the stack.
 */
@SuppressWarnings("ReferenceEquality")
final class SharedCalls {
  /** Calls that can end unseen would pile up for as long as their callback lives. */
  private static final int MOST_UNACCOUNTED = 1024;

  private final Watch watch;
  private final ArrayDeque<InPlaceCall> open = new ArrayDeque<>(2);

  /** The calls whose methods may still be running. */
  private final List<InPlaceCall> running = new ArrayList<>(1);

  private int served;
  @Nullable InPlaceCall latest;

  /** The last call that was completed while its method ran, and so may have deferred that. */
  @Nullable InPlaceCall deferring;

  /** Takes over from the callback's one call, if it has had any. */
  SharedCalls(Watch watch, @Nullable InPlaceCall only) {
    this.watch = watch;
    if (only != null) {
      served = watch.reused ? 2 : 1;
      latest = only;
      open.add(only);
      running.add(only);
    }
  }

  void add(InPlaceCall call) {
    running.removeIf(Call::hasExited);
    open.add(call);
    if (open.size() > MOST_UNACCOUNTED && !open.element().plan.terms().seesEveryCompletion()) {
      InPlaceCall oldest = open.remove();
      oldest.withdraw();
      oldest.letGo();
      watch.miscounted = true;
    }
    running.add(call);
    latest = call;
    served = Math.min(served + 1, Integer.MAX_VALUE - 1);
    watch.reused = served > 1;
  }

  /** Whether so many are open that the count has been given up. */
  boolean isOverfull() {
    return watch.miscounted && open.size() >= MOST_UNACCOUNTED;
  }

  /** Takes back a call that was given out for a claim, and has turned out to have more to it. */
  void restore(InPlaceCall call) {
    open.addFirst(call);
    latest = latest == null || latest.isCompleted() ? call : latest;
  }

  /** A handler has declined, and the library will offer the callback to the next. */
  void decline(InPlaceCall call) {
    if (open.removeLastOccurrence(call)) {
      call.withdraw();
      latest = null;
      watch.reused = --served > 1;
    }
  }

  /** The application has taken the callback back. The library may yet complete it. */
  void withdrawAll() {
    watch.miscounted = true;
    for (InPlaceCall call = open.poll(); call != null; call = open.poll()) {
      call.withdraw();
      call.letGo();
    }
  }

  /** Whether nothing is under way, so that the next call can do without this. */
  boolean isSettled() {
    running.removeIf(Call::hasExited);
    return served > 0
        && running.isEmpty()
        && oldestOpen(null) == null
        && (deferring == null || !deferring.hasTickPending());
  }

  /**
   * The call whose method this thread is in, with none of the callback's invocations in between.
   */
  @Nullable InPlaceCall runningHere() {
    for (int i = running.size() - 1; i >= 0; i--) {
      if (running.get(i).isRunningHere()) {
        return running.get(i).nesting == watch.nesting() ? running.get(i) : null;
      }
    }
    return null;
  }

  /** The oldest that a method could complete; a null key is any. */
  @Nullable InPlaceCall oldestOpen(@Nullable String key) {
    while (!open.isEmpty() && !open.peek().isUndecided()) {
      open.remove();
    }
    for (InPlaceCall call : open) {
      if (call.isUndecided() && (key == null || call.plan.terminals().containsKey(key))) {
        return call;
      }
    }
    return null;
  }

  /** Takes the call that is running here, if a method completes it. */
  @Nullable InPlaceCall takeRunning(String key) {
    InPlaceCall here = runningHere();
    if (here == null || !here.isUndecided() || !here.plan.terminals().containsKey(key)) {
      return null;
    }
    open.removeLastOccurrence(here);
    deferring = here;
    return here;
  }

  @Nullable InPlaceCall takeOldest(String key) {
    InPlaceCall call = oldestOpen(key);
    if (call != null) {
      open.removeFirstOccurrence(call);
    }
    return call;
  }
}
