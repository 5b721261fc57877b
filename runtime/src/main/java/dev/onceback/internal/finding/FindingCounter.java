package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of one kind for one method, folded by call site.
 *
 * <p>Telling a story is slow and counting is not. So an occurrence first asks {@link #isNews}, and
 * then does exactly one of {@link #tell} and {@link #count}.
 */
public final class FindingCounter {
  private static final int MOST_CALL_SITES = 16;
  private static final int MOST_EXCEPTION_TYPES = 8;

  private record Fold(Occurrence story, LongAdder count) {}

  private final Kind kind;
  private final String method;
  private final String source;
  private final Map<String, Fold> byCallSite = new ConcurrentHashMap<>();
  private final Set<String> loggedExceptions = ConcurrentHashMap.newKeySet();
  private final LongAdder untraced = new LongAdder();
  private final LongAdder late = new LongAdder();
  private volatile @Nullable Occurrence untracedStory;
  private volatile boolean told;

  FindingCounter(Kind kind, String method, String source) {
    this.kind = kind;
    this.method = method;
    this.source = source;
  }

  /** Whether an occurrence has a call site or a type of exception that has not been logged. */
  public boolean isNews(@Nullable CallEvent call, @Nullable Throwable exception) {
    if (exception != null && isNewType(exception)) {
      return true;
    }
    if (call == null) {
      return !told && Findings.hasRoomForStory();
    }
    return !byCallSite.containsKey(call.stack().top()) && hasRoomForCallSite();
  }

  /** Whether tracing the method could add the stacks that this tally lacks. */
  public boolean lacksStacks() {
    return byCallSite.isEmpty() && Findings.hasRoomForStory();
  }

  public void count(@Nullable CallEvent call) {
    counterFor(call).increment();
    Findings.announce(kind, method, null);
  }

  public void tell(Occurrence story, @Nullable Throwable exception) {
    boolean news = keep(story, exception);
    counterFor(story.call()).increment();
    if (news) {
      Findings.log(story);
    }
    Findings.announce(kind, method, story);
  }

  /** Notes that a call counted here did complete in the end. */
  public void completedLate() {
    late.increment();
  }

  private synchronized boolean keep(Occurrence story, @Nullable Throwable exception) {
    boolean news =
        exception != null
            && loggedExceptions.size() < MOST_EXCEPTION_TYPES
            && loggedExceptions.add(exception.getClass().getName());
    CallEvent call = story.call();
    if (call == null
        ? told
        : byCallSite.size() >= MOST_CALL_SITES || byCallSite.containsKey(call.stack().top())) {
      return news;
    }
    if (call == null) {
      untracedStory = story;
    } else {
      byCallSite.put(call.stack().top(), new Fold(story, new LongAdder()));
    }
    told = true;
    Findings.storyKept();
    return true;
  }

  private LongAdder counterFor(@Nullable CallEvent call) {
    Fold fold = call == null ? null : byCallSite.get(call.stack().top());
    return fold != null ? fold.count() : untraced;
  }

  private boolean isNewType(Throwable exception) {
    if (loggedExceptions.contains(exception.getClass().getName())) {
      return false;
    }
    if (loggedExceptions.size() < MOST_EXCEPTION_TYPES) {
      return true;
    }
    Findings.capReached(
        "A finding logs "
            + MOST_EXCEPTION_TYPES
            + " types of exception. Further ones are only counted.");
    return false;
  }

  private boolean hasRoomForCallSite() {
    if (byCallSite.size() < MOST_CALL_SITES) {
      return Findings.hasRoomForStory();
    }
    Findings.capReached(
        "A method's finding keeps "
            + MOST_CALL_SITES
            + " call sites. Further ones are counted as untraced.");
    return false;
  }

  /** Untraced occurrences join the call site if only one is known, and otherwise stand apart. */
  void addTo(List<Finding> findings) {
    List<Fold> folds = new ArrayList<>(new TreeMap<>(byCallSite).values());
    long unplaced = untraced.sum();
    long lateCalls = late.sum();
    for (Fold fold : folds) {
      long joining = folds.size() == 1 ? unplaced : 0;
      long count = fold.count().sum() + joining;
      if (count > 0) {
        long lateHere = Math.min(lateCalls, count);
        lateCalls -= lateHere;
        findings.add(new Finding(fold.story(), count, joining, lateHere));
      }
    }
    if (folds.size() != 1 && unplaced > 0) {
      Occurrence story = untracedStory;
      if (story == null) {
        story =
            new Occurrence(
                kind, method, source, "These calls were not traced.", null, null, null, List.of());
      }
      findings.add(new Finding(story, unplaced, unplaced, lateCalls));
    }
  }
}
