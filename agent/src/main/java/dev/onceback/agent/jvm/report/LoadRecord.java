package dev.onceback.agent.jvm.report;

import dev.onceback.agent.core.report.PatternResults;
import dev.onceback.agent.core.report.SkippedMethod;
import java.util.Collection;
import java.util.List;

/** What one configuration has made of the classes that have loaded so far. */
public interface LoadRecord {
  Collection<SkippedMethod> skipped();

  /** A sentence for each limit that the record has reached. */
  List<String> limits();

  /** Asks after the patterns. The last time, it is worth looking for what an unused one meant. */
  PatternResults patterns(boolean last);
}
