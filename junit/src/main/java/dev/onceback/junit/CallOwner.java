package dev.onceback.junit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The test, class or run that a call belongs to. */
sealed interface CallOwner {
  /** The scope that fails for it. */
  TestScope scope();

  boolean tolerates(FindingKind kind);

  /** The call is this scope's. */
  record Known(TestScope scope) implements CallOwner {
    @Override
    public boolean tolerates(FindingKind kind) {
      return scope.expectations.tolerated().contains(kind);
    }
  }

  /**
   * The call was made on a thread that may work for any of several tests.
   *
   * @param scope what holds them all
   * @param candidates what was running at the time; never empty
   * @param starter what started the thread, if that is known
   */
  record Ambiguous(
      TestScope scope, List<TestScope> candidates, Thread thread, @Nullable TestScope starter)
      implements CallOwner {
    @Override
    public boolean tolerates(FindingKind kind) {
      return candidates.stream()
          .allMatch(candidate -> candidate.expectations.tolerated().contains(kind));
    }

    /** Whether the call is the test's, provided that the thread does not outlive it. */
    boolean isOnThreadOf(TestScope test) {
      return test.equals(starter) && candidates.contains(test);
    }
  }
}
