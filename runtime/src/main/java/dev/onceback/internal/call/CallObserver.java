package dev.onceback.internal.call;

import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.Occurrence;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Follows one call from start to end, so that a test can be blamed for it. Any thread may call. */
public interface CallObserver {
  /** Finds the observer of each call, on the calling thread. */
  interface Source {
    /** A {@code patient} call may stay pending for ever, as an accept may. */
    @Nullable CallObserver observe(String method, String source, CallEvent call, boolean patient);
  }

  /** The callback is this future. Once its holder has ended it, nothing is owed. */
  void promised(Future<?> future);

  /** The call broke its contract. */
  void found(Occurrence occurrence);

  /** Nothing is owed any more: the callback has run, or the method threw. May come twice. */
  void settled();

  /** The callback is about to run on this thread; the result is run once it has. */
  Runnable enteringCallback();
}
