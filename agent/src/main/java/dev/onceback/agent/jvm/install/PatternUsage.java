package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.ShutdownHook;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Notes what each of the user's patterns has matched, and at exit warns of those that did nothing.
 * Classes load lazily, so no earlier moment would do.
 */
final class PatternUsage implements Runnable {
  /** How far a pattern has got; each stage implies those before it. */
  private enum Reach {
    NOTHING,
    CLASS,
    DECLARATION,
    BODY
  }

  private static final class Usage {
    final String key;
    final ClassPattern pattern;
    Reach reach = Reach.NOTHING;

    /** The class, or the method and why it was passed over, that best explains the reach. */
    String example = "";

    Usage(String key, ClassPattern pattern) {
      this.key = key;
      this.pattern = pattern;
    }
  }

  private final List<Usage> entries = new ArrayList<>();

  /** Every supertype of a class with a guarded body, while any pattern could still need to know. */
  private final Set<String> implemented = new HashSet<>();

  PatternUsage(List<Rule> rules) {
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

  void count(Plan plan, TypeResolver types) {
    if (!entries.isEmpty()) {
      count(
          plan,
          types.supertypes(plan.file().type())); // Reads resources, so it must be outside the lock.
    }
  }

  private synchronized void count(Plan plan, Set<String> supertypes) {
    for (Usage entry : entries) {
      ClassPattern pattern = entry.pattern;
      if (entry.reach == Reach.BODY) {
        continue;
      }
      boolean matches =
          pattern.subtypes()
              ? supertypes.stream().anyMatch(pattern::matchesName)
              : pattern.matchesName(plan.file().name());
      if (matches) {
        advance(entry, Reach.CLASS, "");
      }
      for (Plan.PassedOver passed : plan.passedOver()) {
        if (matches
            && entry.reach == Reach.CLASS
            && pattern.matchesMethod(passed.method().getName())) {
          entry.example =
              " "
                  + CallbackMethod.id(passed.method())
                  + " was passed over: "
                  + passed.reason()
                  + ".";
        }
      }
      if (!plan.inheritedBodies().isEmpty()) {
        implemented.addAll(supertypes);
      }
      for (CallbackMethod method : plan.methods()) {
        if (method.hasBody()) {
          implemented.addAll(supertypes);
        }
        if (matches && pattern.matchesMethod(method.method().getName())) {
          advance(entry, method.hasBody() ? Reach.BODY : Reach.DECLARATION, plan.file().name());
        }
      }
    }
  }

  /** The class has had its own warning, which says more than one about its pattern would. */
  synchronized void failed(String className) {
    for (Usage entry : entries) {
      if (entry.pattern.matchesName(className)) {
        entry.reach = Reach.BODY;
      }
    }
  }

  private static void advance(Usage entry, Reach reach, String example) {
    if (reach.compareTo(entry.reach) > 0) {
      entry.reach = reach;
      entry.example = example;
    }
  }

  @Override
  public synchronized void run() {
    for (Usage entry : entries) {
      ClassPattern pattern = entry.pattern;
      String subject = entry.key + "=" + pattern.text();
      if (entry.reach == Reach.NOTHING) {
        Log.warnOnce(
            subject
                + " matched no class that was loaded. Check the spelling; a package is written com.acme.*, and 'scan' lists a jar's callback methods.");
      } else if (entry.reach == Reach.CLASS) {
        Log.warnOnce(
            subject
                + " matched no callback method."
                + entry.example
                + " Name the method (Type#method) or the class that declares it, or describe the callback with success= and failure=.");
      } else if (entry.reach == Reach.DECLARATION && !implemented.contains(entry.example)) {
        String type = entry.example;
        Log.warnOnce(
            subject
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
                        + " to take its subtypes too."));
      }
    }
  }
}
