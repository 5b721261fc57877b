package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.config.ConfigException;
import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.jvm.proxy.AddedOverloads;
import dev.onceback.agent.jvm.report.FlightEvents;
import dev.onceback.agent.jvm.report.JmxRegistration;
import dev.onceback.agent.jvm.report.ReportFile;
import dev.onceback.internal.call.Enforcement;
import dev.onceback.internal.call.Policy;
import dev.onceback.internal.description.ClassPattern;
import dev.onceback.internal.description.Member;
import dev.onceback.internal.guard.TickExecutor;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.Revision;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One configuration at work in this JVM. */
final class Installation {
  /** How many classes are rewritten in one pause of the JVM: few pauses, and none of them long. */
  private static final int BATCH = 32;

  private static final String NOTHING_CHOSEN =
      "No class is chosen, so nothing is guarded. Add include=PATTERN, library=PATTERN or preset=NAME to the agent's options.";

  /** One for each {@code -javaagent} flag. They last as long as the JVM. */
  private static final List<Installation> WITH_JVM = new ArrayList<>();

  private static volatile boolean switchedOff;

  private final Configuration configuration;
  final Instrumentation instrumentation;
  private final @Nullable ReportFile report;
  final ClassSelector selector;
  private final PatternUsage usage;
  final LoadRecorder recorder;
  final @Nullable ClassDump dump;
  private @Nullable Transformer guarding;
  private @Nullable Transformer overloading;

  private Installation(Configuration configuration, Instrumentation instrumentation) {
    if (Revision.loaded() != Revision.EXPECTED && !RuntimeUpgrade.wasApplied()) {
      throw new IllegalStateException(
          "the application has another release of onceback-runtime; use the agent of that release");
    }
    this.configuration = configuration;
    this.instrumentation = instrumentation;
    for (Rule rule : configuration.rules()) {
      if (rule.guarantees().executor() != null) {
        verifyExecutor(rule.guarantees().executor());
      }
    }
    this.selector = new ClassSelector(configuration.rules(), configuration.report() != null);
    refuseKeysThatCannotFit();
    this.dump = configuration.dump() == null ? null : new ClassDump(configuration.dump());
    this.report = configuration.report() == null ? null : startReport(configuration.report());

    this.usage = new PatternUsage(configuration.rules(), instrumentation);
    this.recorder = new LoadRecorder(usage, report);
  }

  /**
   * Checks the options against this JVM. No class is touched yet.
   *
   * @throws ConfigException if one is bad
   */
  static Installation prepare(Configuration configuration, Instrumentation instrumentation) {
    return new Installation(configuration, instrumentation);
  }

  /** The same for a running JVM, where options that choose nothing are refused too. */
  static Installation prepareLate(String arguments, Instrumentation instrumentation) {
    Configuration configuration =
        Configuration.load(arguments, System.getProperties(), System.getenv());
    if (configuration.rules().isEmpty()) {
      throw new ConfigException(NOTHING_CHOSEN);
    }
    return new Installation(configuration, instrumentation);
  }

  static boolean hasStartedWithJvm() {
    return !WITH_JVM.isEmpty();
  }

  /** One {@code guards=off} among the JVM's flags switches them all off. */
  boolean startsOn() {
    return configuration.guards() && !(switchedOff && WITH_JVM.contains(this));
  }

  /** With {@code guards=off}, methods are rewritten only if the MBean might switch them on. */
  boolean needsGuards() {
    return startsOn() || configuration.jmx();
  }

  private Enforcement enforcement() {
    for (Rule rule : configuration.rules()) {
      if (startsOn() && rule.guarantees().mode() != Policy.Mode.REPORT) {
        return Enforcement.ENFORCE;
      }
    }
    return startsOn() ? Enforcement.REPORT : Enforcement.OFF;
  }

  /**
   * Plans the classes whose methods a rule both names and describes, so that a key which cannot fit
   * stops the JVM now. For a class that is not on the class path, that is a warning as it loads.
   */
  private void refuseKeysThatCannotFit() {
    ClassLoader loader = ClassLoader.getSystemClassLoader();
    for (Rule rule : configuration.rules()) {
      Rule.Description keys = rule.description();
      boolean described =
          keys.describesCallback() || !keys.results().isEmpty() || keys.item() != null;
      for (ClassPattern pattern :
          rule.preset() == null && described
              ? rule.selection().includes()
              : List.<ClassPattern>of()) {
        for (String name :
            pattern.method() == null
                ? List.<String>of()
                : new Member(pattern.type(), null, -1).spellings()) {
          Plan plan = planOf(loader, name);
          if (plan != null && !plan.refusals().isEmpty()) {
            throw new ConfigException(plan.refusals().get(0));
          }
        }
      }
    }
  }

  private static void verifyExecutor(Member executor) {
    try {
      TickExecutor.verify(executor);
    } catch (IllegalArgumentException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
  }

  private static ReportFile startReport(String path) {
    try {
      return ReportFile.start(path);
    } catch (IOException e) {
      throw new ConfigException("Bad option 'report': " + e.getMessage());
    }
  }

  /**
   * The transformer is not retransform-capable. The JVM then keeps its output as the class's
   * original, so other agents can retransform without losing the overloads; it is still called on
   * redefinition.
   */
  void startWithJvm() {
    WITH_JVM.add(this);
    if (!configuration.guards()) {
      switchedOff = true;
    }
    startOutputs();
    if (configuration.rules().isEmpty()) {
      if (configuration.guards()) {
        Log.warn(NOTHING_CHOSEN);
      }
      return;
    }
    usage.warnAtExit();
    instrumentation.addTransformer(new Transformer(this, true, true), false);
    guardLoadedClasses();
  }

  /**
   * A class can be older than the agent: from an AOT cache, or because an earlier agent used it.
   */
  private void guardLoadedClasses() {
    List<Class<?>> early = new ArrayList<>();
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      if (selector.mayChooseFrom(loaded.getClassLoader())
          && !loaded.isHidden()
          && !loaded.isArray()
          && mayGuard(loaded)) {
        early.add(loaded);
      }
    }
    if (early.isEmpty()) {
      return;
    }
    Transformer guards = new Transformer(this, true, false);
    guards.retire();
    instrumentation.addTransformer(guards, true);
    NavigableSet<String> bare = new TreeSet<>();
    for (Class<?> loaded : early) {
      retransform(List.of(loaded));
      Plan plan = planOf(loaded.getClassLoader(), loaded.getName().replace('.', '/'));
      if (plan != null && plan.hasOverloads() && AddedOverloads.in(loaded).isEmpty()) {
        bare.add(loaded.getName());
      }
    }
    if (!bare.isEmpty()) {
      Log.warnWhileLoading(
          bare.first()
              + (bare.size() == 1 ? " was" : " and " + (bare.size() - 1) + " more classes were")
              + " loaded before the agent, as from an AOT cache. Such a class is guarded, but cannot gain overloads.");
    }
  }

  /**
   * Guards get a transformer of their own here, so that they can be taken out again. Overloads
   * cannot be: the JVM lets no loaded class gain or lose a method.
   *
   * @param earlier what this replaces, in such a way that no class is unguarded in between
   * @return how many loaded classes were rewritten
   */
  int startLate(@Nullable Installation earlier) {
    if (earlier != null) {
      earlier.withdraw(this);
    }
    startOutputs();
    overloading = new Transformer(this, false, true);
    Transformer guards = new Transformer(this, true, false);
    guarding = guards;
    instrumentation.addTransformer(overloading, false);
    instrumentation.addTransformer(guards, true);
    retransformAll(earlier);
    return guards.rewritten();
  }

  /** Undoes {@link #startLate}. Calls that are under way keep their guards. */
  void stop() {
    withdraw(null);
    retransformAll(null);
  }

  /** Leaves the classes as they are, and the outputs as the remaining installations want them. */
  private void withdraw(@Nullable Installation successor) {
    if (guarding != null && overloading != null) {
      instrumentation.removeTransformer(guarding);
      overloading.retire();
    }
    boolean shared = successor != null && successor.report == report;
    Log.Destination log = Log.Destination.STDERR;
    for (Installation permanent : WITH_JVM) {
      shared |= permanent.report == report;
      log =
          permanent.configuration.log() != Log.Destination.STDERR
              ? permanent.configuration.log()
              : log;
    }
    if (report != null && !shared) {
      report.stop();
    } else if (report != null && successor != null) {
      report.remove(recorder); // Attaching again is how a pattern is corrected.
    }
    Log.sendTo(log);
  }

  private void startOutputs() {
    if (configuration.log() != Log.Destination.STDERR) {
      Log.sendTo(configuration.log());
    }
    if (report != null) {
      report.add(recorder);
    }
    FlightEvents.start();
    if (configuration.jmx()) {
      JmxRegistration.start(enforcement());
    }
  }

  /** One at a time, so that a class that the JVM refuses does not hold back the rest. */
  private void retransformAll(@Nullable Installation earlier) {
    List<Class<?>> chosen = new ArrayList<>();
    for (Class<?> loaded : instrumentation.getAllLoadedClasses()) {
      if (instrumentation.isModifiableClass(loaded)
          && (mayGuard(loaded) || (earlier != null && earlier.mayGuard(loaded)))) {
        chosen.add(loaded);
      }
    }
    for (int from = 0; from < chosen.size(); from += BATCH) {
      retransform(chosen.subList(from, Math.min(from + BATCH, chosen.size())));
    }
  }

  /** The JVM refuses a whole batch for one class's sake, so a refused batch is tried in halves. */
  private void retransform(List<Class<?>> batch) {
    try {
      instrumentation.retransformClasses(batch.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (batch.size() == 1) {
        Log.warn(
            batch.get(0).getName()
                + " is left as it was, because the JVM would not rewrite it: "
                + e);
      } else {
        retransform(batch.subList(0, batch.size() / 2));
        retransform(batch.subList(batch.size() / 2, batch.size()));
      }
    }
  }

  /**
   * Retransforming pauses the JVM and discards compiled code, even if nothing changes, and most
   * classes that a pattern chooses have no callback method. So the class file is looked at first.
   */
  private boolean mayGuard(Class<?> loaded) {
    if (!selector.chooses(loaded)) {
      return false;
    }
    String name = loaded.getName().replace('.', '/');
    byte[] classFile = classFileOf(loaded.getClassLoader(), name);
    if (classFile != null && !selector.needsPlan(loaded.getClassLoader(), name, classFile)) {
      recorder.rejected(name);
      return false;
    }
    Plan plan = planOf(loaded.getClassLoader(), name);
    if (plan != null && plan.methods().isEmpty()) { // The transformer will not see it.
      recorder.loaded(plan, selector.plannerFor(loaded.getClassLoader()).types());
      return false;
    }
    return true;
  }

  private static byte @Nullable [] classFileOf(@Nullable ClassLoader loader, String name) {
    return new LoaderSource(loader != null ? loader : ClassLoader.getPlatformClassLoader())
        .find(name);
  }

  /** Null if the class file cannot be read, which the transformer will say. */
  private @Nullable Plan planOf(@Nullable ClassLoader loader, String name) {
    byte[] classFile = classFileOf(loader, name);
    try {
      return classFile == null ? null : selector.plannerFor(loader).plan(classFile);
    } catch (RuntimeException | LinkageError unreadable) {
      return null;
    }
  }
}
