package dev.onceback.benchmarks;

import benchmarks.calls.Guard;
import dev.onceback.benchmarks.Comparison.Case;
import dev.onceback.benchmarks.Comparison.Sample;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The JMH cases. Each sample is a fresh JVM. */
record CallComparisons(Launcher launcher) {
  private static final String WRAPPER = "Hand-written wrapper";
  private static final String ONCEBACK = "Onceback";
  private static final int SMALLEST_STACK_BYTES = 500;

  /**
   * A small, touched heap reaches its steady state during warm-up. In a large one, page faults and
   * the moment when the store is promoted change a call's time by more than any guard does.
   */
  private static final List<String> JVM_FLAGS =
      List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-Donceback.log=off");

  /** How a benchmark is run; an iteration is half a second. */
  private record Load(int threads, int warmups, int iterations, TimeUnit unit) {
    static final Load USUAL = new Load(1, 4, 4, TimeUnit.NANOSECONDS);
  }

  Map<String, Comparison> all() {
    String agent = launcher.agent(Launcher.STORE);
    String weaver = "-javaagent:" + Launcher.onClassPath("aspectjweaver");
    Load twoThreads = new Load(2, 4, 4, TimeUnit.NANOSECONDS);
    Load http = new Load(1, 24, 12, TimeUnit.MICROSECONDS);
    Map<String, Comparison> all = new LinkedHashMap<>();
    // Short enough to be seen expiring in each run. The sweep does not depend on its length.
    String timed = agent + ",timeout=3s";
    all.put(
        "call",
        new Comparison(
            "Guarded call, completed later",
            "ns",
            1,
            List.of(
                jmh(WRAPPER, "GuardedCall.wrapped", Load.USUAL),
                jmh(ONCEBACK, "GuardedCall.asGiven", Load.USUAL, agent),
                withoutLibraries(jmh("With a timeout", "GuardedCall.asGiven", Load.USUAL, timed)),
                jmh(
                    "The same where SLF4J is in use",
                    "GuardedCall.whileLogging",
                    Load.USUAL,
                    timed))));
    all.put(
        "across",
        new Comparison(
            "From two threads, each completing the other's calls",
            "ns",
            1,
            List.of(
                jmh(WRAPPER, "CrossThreadCall.wrapped", twoThreads),
                jmh(ONCEBACK, "CrossThreadCall.asGiven", twoThreads, agent),
                withoutLibraries(
                    jmh("With a timeout", "CrossThreadCall.asGiven", twoThreads, timed)))));
    all.put(
        "peers",
        new Comparison(
            "The same call, guarded in other ways",
            "ns",
            1,
            List.of(
                jmh(WRAPPER, "GuardedCall.wrapped", Load.USUAL),
                jmh("Bare callback", "GuardedCall.asGiven", Load.USUAL),
                jmh("JDK proxy", "GuardedCall.proxied", Load.USUAL),
                jmh("AspectJ around advice", "GuardedCall.asGiven", Load.USUAL, weaver),
                tracing(
                    jmh(
                        "Onceback, trace=all",
                        "GuardedCall.asGiven",
                        Load.USUAL,
                        agent + ",trace=all")))));
    String watching = launcher.agent("include=benchmarks.calls.Registry");
    all.put(
        "inplace",
        new Comparison(
            "A call whose callback is watched in place",
            "ns",
            1,
            List.of(
                jmh(WRAPPER, "GuardedCall.wrapped", Load.USUAL),
                jmh("One object for all calls", "WatchedCall.sameObject", Load.USUAL, watching),
                jmh("One lambda for all calls", "WatchedCall.sameLambda", Load.USUAL, watching),
                jmh("A new object for each", "WatchedCall.newObject", Load.USUAL, watching))));
    all.put(
        "classes",
        pair(
            "Through five callback classes",
            WRAPPER,
            "GuardedCall.fiveWrapped",
            "GuardedCall.fiveAsGiven",
            Load.USUAL));
    all.put(
        "overload",
        pair(
            "Overload",
            "Hand-written adapter",
            "OverloadCall.future",
            "OverloadCall.future",
            Load.USUAL));
    all.put(
        "wovencall",
        new Comparison(
            "Woven call, completed later",
            "ns",
            1,
            List.of(
                jmh(WRAPPER, "GuardedCall.wrapped", Load.USUAL), woven("GuardedCall.asGiven"))));
    all.put(
        "wovenoverload",
        new Comparison(
            "Woven overload",
            "ns",
            1,
            List.of(
                jmh("Hand-written adapter", "OverloadCall.future", Load.USUAL),
                woven("OverloadCall.future"))));
    all.put(
        "burst",
        pair(
            "Deferred completions, as a burst",
            "Wrapper and executor",
            "DeferredCall.burst",
            "DeferredCall.burst",
            Load.USUAL));
    all.put(
        "chain",
        pair(
            "Deferred completions, as a chain",
            "Wrapper and executor",
            "DeferredCall.chain",
            "DeferredCall.chain",
            Load.USUAL));
    all.put(
        "context",
        new Comparison(
            "Deferred completions, as a chain, with a context to carry",
            "ns",
            1,
            List.of(
                jmh("No context", "DeferredCall.chain", Load.USUAL, agent),
                jmh("Logging, with an empty MDC", "DeferredCall.emptyMdc", Load.USUAL, agent),
                jmh("Two entries in the MDC", "DeferredCall.filledMdc", Load.USUAL, agent))));
    all.put(
        "okhttp",
        new Comparison(
            "OkHttp request on loopback",
            "µs",
            1,
            List.of(
                jmh("No agent", "HttpCall.request", http),
                jmh(ONCEBACK, "HttpCall.request", http, launcher.agent("preset=okhttp")))));
    return all;
  }

  private Comparison pair(
      String title, String baselineName, String baseline, String guarded, Load load) {
    return new Comparison(
        title,
        "ns",
        1,
        List.of(
            jmh(baselineName, baseline, load),
            jmh(ONCEBACK, guarded, load, launcher.agent(Launcher.STORE))));
  }

  /**
   * A timeout carries its caller's context, so its cost depends on which context libraries can be
   * seen. JMH gives a fork this JVM's class path.
   */
  private static Case withoutLibraries(Case measured) {
    String lean =
        Stream.of("classes", "jmh-core", "jopt-simple", "commons-math3")
            .map(Launcher::onClassPath)
            .collect(Collectors.joining(File.pathSeparator));
    return withClassPath(() -> lean, measured);
  }

  private Case woven(String benchmark) {
    return withClassPath(
        () -> launcher.withWovenStore(Launcher.CLASS_PATH),
        jmh("Woven", benchmark, Load.USUAL, Guard.WOVEN));
  }

  private static Case withClassPath(Supplier<String> classPath, Case measured) {
    return new Case(
        measured.name(),
        () -> {
          System.setProperty("java.class.path", classPath.get());
          try {
            return measured.measure().get();
          } finally {
            System.setProperty("java.class.path", Launcher.CLASS_PATH);
          }
        });
  }

  /** A program cannot see that its calls are traced, but the stacks show in what they allocate. */
  private static Case tracing(Case measured) {
    return new Case(
        measured.name(),
        () -> {
          Sample sample = measured.measure().get();
          if (sample.bytes() < SMALLEST_STACK_BYTES) {
            throw new IllegalStateException(measured.name() + " did not trace every call");
          }
          return sample;
        });
  }

  private static Guard guardOf(String... agentFlag) {
    if (agentFlag.length == 0) {
      return Guard.NONE;
    }
    if (agentFlag[0].contains("aspectjweaver")) {
      return Guard.ASPECT;
    }
    return agentFlag[0].contains(",timeout=") ? Guard.AGENT_WITH_TIMEOUT : Guard.AGENT;
  }

  private static Case jmh(String name, String benchmark, Load load, String... agentFlag) {
    return jmh(name, benchmark, load, guardOf(agentFlag), agentFlag);
  }

  private static Case jmh(
      String name, String benchmark, Load load, Guard guard, String... agentFlag) {
    return new Case(
        name,
        () -> {
          try {
            RunResult result =
                new Runner(
                        new OptionsBuilder()
                            .include(benchmark + "$")
                            .mode(Mode.AverageTime)
                            .timeUnit(load.unit())
                            .forks(1)
                            .threads(load.threads())
                            .jvmArgs(JVM_FLAGS.toArray(String[]::new))
                            .jvmArgsAppend(agentFlag)
                            .param("guard", guard.name())
                            .warmupIterations(load.warmups())
                            .warmupTime(TimeValue.milliseconds(500))
                            .measurementIterations(load.iterations())
                            .measurementTime(TimeValue.milliseconds(500))
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle();
            Result<?> allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
            return new Sample(
                result.getPrimaryResult().getScore(),
                allocated == null ? Double.NaN : allocated.getScore());
          } catch (RunnerException e) {
            throw new IllegalStateException(benchmark, e);
          }
        });
  }
}
