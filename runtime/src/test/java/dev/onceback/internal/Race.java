package dev.onceback.internal;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.onceback.internal.system.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;

/**
 * Has Lincheck run some methods of a scenario against each other, a thread for each, and then the
 * scenario's {@code verify} method.
 *
 * <p>The model checker tries the interleavings with the fewest switches first. {@code
 * -Dlincheck.thorough} tries many more, and also runs each race on free threads, which the model
 * checker cannot stand in for because it assumes sequential consistency.
 */
public final class Race {
  private static final boolean THOROUGH = Boolean.getBoolean("lincheck.thorough");
  private static final int INTERLEAVINGS = THOROUGH ? 5_000 : 300;
  private static final int FREE_RUNS = 5_000;

  /** These keep state from one run to the next, or start threads, and decide no race. */
  private static final String[] IGNORED_CLASSES = {
    "dev.onceback.internal.call.Site",
    "dev.onceback.internal.call.Sweeper",
    "dev.onceback.internal.call.Violations",
    "dev.onceback.internal.context.CapturedContext",
    "dev.onceback.internal.tick.Ticks",
    "dev.onceback.internal.tick.TickThreads"
  };

  private Race() {}

  public static void check(Class<?> scenario, String... threads) {
    Log.sendTo(Log.Destination.OFF);
    try {
      ModelCheckingOptions model =
          new ModelCheckingOptions()
              .addGuarantee(forClasses(IGNORED_CLASSES).allMethods().ignore())
              // Lincheck's own IdentityHashMap takes the class's NULL_KEY for null, and fails.
              .addGuarantee(forClasses("java.util.IdentityHashMap").allMethods().ignore())
              .addGuarantee(
                  forClasses("dev.onceback.internal.tick.ThreadScheduler")
                      .methods("current")
                      .ignore());
      run(model.invocationsPerIteration(INTERLEAVINGS), scenario, threads);
      if (THOROUGH) {
        run(new StressOptions().invocationsPerIteration(FREE_RUNS), scenario, threads);
      }
    } finally {
      Log.sendTo(Log.Destination.STDERR);
    }
  }

  private static void run(Options<?, ?> options, Class<?> scenario, String... threads) {
    List<List<Actor>> parallel = new ArrayList<>();
    for (String thread : threads) {
      parallel.add(List.of(actor(scenario, thread)));
    }
    options.addCustomScenario(
        new ExecutionScenario(List.of(), parallel, List.of(), actor(scenario, "verify")));
    options.iterations(0);
    options.invocationTimeout$lincheck(180_000); // The first run rewrites classes, which is slow.
    options.minimizeFailedScenario(false);
    options.verifier(EpsilonVerifier.class);
    options.check(scenario);
  }

  private static Actor actor(Class<?> scenario, String method) {
    try {
      return new Actor(scenario.getMethod(method), List.of());
    } catch (NoSuchMethodException e) {
      throw new LinkageError(method, e);
    }
  }

  /** For {@code verify}, where AssertJ would have Lincheck instrument all of it. */
  public static void expect(Object actual, Object... allowed) {
    for (Object each : allowed) {
      if (Objects.equals(actual, each)) {
        return;
      }
    }
    throw new IllegalStateException("expected one of " + List.of(allowed) + " but got " + actual);
  }
}
