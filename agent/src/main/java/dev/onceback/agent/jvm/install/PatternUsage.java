package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.PatternSpelling;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.NameFilter;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.core.report.PatternResults;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.ShutdownHook;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Notes what each of the user's patterns has matched, and at exit warns of those that did nothing.
 * Classes load lazily, so no earlier moment would do.
 */
final class PatternUsage implements Runnable {
  /** How far one pattern has got. Each fact only ever goes from unknown to known. */
  private static final class Usage {
    final String key;
    final ClassPattern pattern;

    /** The types in which it took a method without a body. */
    final Set<String> declarations = ConcurrentHashMap.newKeySet();

    volatile boolean matchedClass;
    volatile boolean guardedBody;

    /** A sentence on the likeliest method that it passed over. */
    volatile String passedOver = "";

    /** How likely that method is to take a completion after all. */
    volatile int promise = -1;

    /** A class that it chose, and that could not be rewritten. */
    volatile @Nullable String failedClass;

    /** A sentence on what it may have meant, which may be empty; null until that is looked for. */
    volatile @Nullable String suggestion;

    Usage(String key, ClassPattern pattern) {
      this.key = key;
      this.pattern = pattern;
    }
  }

  private final Instrumentation instrumentation;
  private final List<Usage> entries = new ArrayList<>();

  /** Every supertype of a class with a guarded body, while any pattern could still need to know. */
  private final Set<String> implemented = ConcurrentHashMap.newKeySet();

  PatternUsage(List<Rule> rules, Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
    for (Rule rule : rules) {
      for (ClassPattern pattern :
          rule.preset() == null ? rule.selection().includes() : List.<ClassPattern>of()) {
        entries.add(new Usage(rule.guardsBoundary() ? "library" : "include", pattern));
      }
    }
  }

  void warnAtExit() {
    if (!entries.isEmpty()) {
      ShutdownHook.at(ShutdownHook.Stage.AUDIT, this);
    }
  }

  /** Returns whether this is the first class that some pattern has matched. */
  boolean count(Plan plan, TypeResolver types) {
    boolean first = false;
    Set<String> supertypes = null;
    for (Usage entry : entries) {
      if (!entry.guardedBody) {
        supertypes = supertypes != null ? supertypes : types.supertypes(plan.file().type());
        boolean matchedBefore = entry.matchedClass;
        count(entry, plan, supertypes);
        first |= entry.matchedClass && !matchedBefore;
      }
    }
    if (supertypes != null && plan.hasBodies()) {
      implemented.addAll(supertypes);
    }
    return first;
  }

  /** The same for a class that needed no plan. */
  boolean matched(String className) {
    boolean first = false;
    for (Usage entry : entries) {
      if (!entry.matchedClass && entry.pattern.matchesName(className)) {
        entry.matchedClass = true;
        first = true;
      }
    }
    return first;
  }

  @SuppressWarnings("EnumOrdinal")
  private void count(Usage entry, Plan plan, Set<String> supertypes) {
    ClassPattern pattern = entry.pattern;
    if (pattern.subtypes()
        ? supertypes.stream().noneMatch(pattern::matchesName)
        : !pattern.matchesName(plan.file().name())) {
      return;
    }
    entry.matchedClass = true;
    for (Plan.PassedOver passed : plan.passedOver()) {
      if (passed.promise().ordinal() > entry.promise
          && pattern.matchesMethod(passed.method().getName())) {
        entry.promise = passed.promise().ordinal();
        entry.passedOver =
            " " + CallbackMethod.id(passed.method()) + " was passed over: " + passed.reason() + ".";
      }
    }
    for (CallbackMethod method : plan.methods()) {
      if (!pattern.matchesMethod(method.method().getName())) {
        continue;
      }
      if (method.hasBody()) {
        entry.guardedBody = true;
      } else {
        entry.declarations.add(plan.file().name());
      }
    }
  }

  void failed(String className) {
    for (Usage entry : entries) {
      if (entry.pattern.matchesName(className)) {
        entry.failedClass = className.replace('/', '.');
      }
    }
  }

  PatternResults results(boolean suggesting) {
    List<String> used = new ArrayList<>();
    Map<String, String> unused = new LinkedHashMap<>();
    for (Usage entry : entries) {
      if (isUsed(entry)) {
        used.add(entry.pattern.text());
      } else {
        unused.put(entry.pattern.text(), explain(entry, suggesting));
      }
    }
    return new PatternResults(unused, used);
  }

  /** A class that failed has had its own warning, which says more than one about its pattern. */
  @Override
  public void run() {
    for (Usage entry : entries) {
      if (!isUsed(entry) && entry.failedClass == null) {
        Log.warnOnce(explain(entry, true));
      }
    }
  }

  private boolean isUsed(Usage entry) {
    return entry.guardedBody || !Collections.disjoint(implemented, entry.declarations);
  }

  private String explain(Usage entry, boolean suggesting) {
    ClassPattern pattern = entry.pattern;
    String subject = entry.key + "=" + pattern.text();
    if (entry.failedClass != null) {
      return subject + " matched " + entry.failedClass + ", which could not be rewritten.";
    }
    if (!entry.matchedClass) {
      String suggestion = suggesting ? suggest(entry) : "";
      return subject
          + " matched no class that was loaded. Check the spelling; a package is written com.acme.*, and 'scan' lists a jar's callback methods."
          + suggestion;
    }
    if (entry.declarations.isEmpty()) {
      return subject
          + " matched no callback method."
          + entry.passedOver
          + " Name the method (Type#method) or the class that declares it, or describe the callback with success= and failure=.";
    }
    String type = Collections.min(entry.declarations);
    return subject
        + " matched "
        + type
        + " but no implementation of it, so no callback was guarded. "
        + (pattern.subtypes()
            ? "If a lambda implements it, make that a class: the JVM lets no agent rewrite a lambda."
            : "Write "
                + entry.key
                + "="
                + type
                + "+"
                + (pattern.method() == null ? "" : "#" + pattern.method())
                + " to take its subtypes too.");
  }

  private String suggest(Usage entry) {
    String sentence = entry.suggestion;
    if (sentence == null) {
      String meant =
          PatternSpelling.nearest(entry.pattern, classesThatCouldBeChosen(entry.pattern));
      sentence = meant == null ? "" : " Did you mean " + entry.key + "=" + meant + "?";
      entry.suggestion = sentence;
    }
    return sentence;
  }

  private List<String> classesThatCouldBeChosen(ClassPattern pattern) {
    boolean jdkToo = pattern.namesJdk();
    List<String> names = new ArrayList<>();
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      if ((jdkToo || loaded.getClassLoader() != null)
          && !loaded.isArray()
          && !loaded.isHidden()
          && !NameFilter.isOffLimits(loaded.getName().replace('.', '/'))) {
        names.add(loaded.getName());
      }
    }
    return names;
  }
}
