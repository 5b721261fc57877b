package dev.onceback.junit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who made a call. */
sealed interface Origin {
  /** The scope that fails for it. */
  Scope scope();

  boolean tolerates(FindingKind kind);

  /** The call is this scope's. */
  record Known(Scope scope) implements Origin {
    @Override
    public boolean tolerates(FindingKind kind) {
      return scope.terms.tolerated().contains(kind);
    }
  }

  /**
   * The call was made on a thread that may work for any of several tests.
   *
   * @param scope what holds them all
   * @param suspects what was running at the time; never empty
   * @param starter what started the thread, if that is known
   */
  record Doubtful(Scope scope, List<Scope> suspects, Thread thread, @Nullable Scope starter)
      implements Origin {
    @Override
    public boolean tolerates(FindingKind kind) {
      return suspects.stream().allMatch(suspect -> suspect.terms.tolerated().contains(kind));
    }

    /** Whether the call is the test's, provided that the thread does not outlive it. */
    boolean isOnThreadOf(Scope test) {
      return test.equals(starter) && suspects.contains(test);
    }
  }
}
