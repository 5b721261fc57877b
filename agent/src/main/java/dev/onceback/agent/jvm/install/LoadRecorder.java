package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.core.report.PatternResults;
import dev.onceback.agent.core.report.SkippedMethod;
import dev.onceback.agent.jvm.report.LoadRecord;
import dev.onceback.agent.jvm.report.ReportFile;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Notes what becomes of each chosen class as it loads. It takes no lock, since the report's thread
 * may need the class loader that a loading thread holds.
 */
final class LoadRecorder implements LoadRecord {
  private static final int MOST_SKIPPED = 10_000;

  private final PatternUsage usage;
  private final @Nullable ReportFile report;
  private final Map<String, SkippedMethod> skipped = new ConcurrentHashMap<>();
  private volatile boolean full;

  LoadRecorder(PatternUsage usage, @Nullable ReportFile report) {
    this.usage = usage;
    this.report = report;
  }

  /** The class is as its plan says. */
  void loaded(Plan plan, TypeResolver types) {
    boolean advanced = usage.count(plan, types);
    if (report == null) {
      return;
    }
    for (Plan.PassedOver passed : plan.passedOver()) {
      skip(new SkippedMethod(CallbackMethod.id(passed.method()), passed.reason(), passed.option()));
    }
    boolean guarded = !plan.methods().isEmpty() || !plan.inheritedBodies().isEmpty();
    if (guarded) {
      LastShutdownHook.register();
    }
    if (advanced || guarded || !plan.passedOver().isEmpty()) {
      report.coverageChanged();
    }
  }

  /** The class was chosen, and has nothing like a callback method. */
  void rejected(String className) {
    if (usage.matched(className) && report != null) {
      report.coverageChanged();
    }
  }

  /** The class loads unchanged, and has had a warning that says why. */
  void failed(String className) {
    usage.failed(className);
  }

  private void skip(SkippedMethod method) {
    if (skipped.size() < MOST_SKIPPED) {
      skipped.put(method.method(), method);
    } else if (!skipped.containsKey(method.method())) {
      full = true;
    }
  }

  @Override
  public Collection<SkippedMethod> skipped() {
    return skipped.values();
  }

  @Override
  public List<String> limits() {
    return full
        ? List.of("The report lists " + MOST_SKIPPED + " skipped methods, and leaves out the rest.")
        : List.of();
  }

  @Override
  public PatternResults patterns(boolean last) {
    return usage.results(last);
  }
}
