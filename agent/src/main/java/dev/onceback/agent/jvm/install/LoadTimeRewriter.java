package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.flow.ClassCode;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.Planner;
import dev.onceback.agent.core.rewrite.Rewriter;
import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import dev.onceback.agent.jvm.guard.SiteRegistry;
import dev.onceback.agent.jvm.proxy.AddedOverloads;
import dev.onceback.internal.system.Log;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Plans and rewrites a class whose name has matched. This is where Byte Buddy is first needed. */
final class LoadTimeRewriter {
  private static final byte[] MAGIC = {(byte) 0xca, (byte) 0xfe, (byte) 0xba, (byte) 0xbe};

  private final Installation installation;
  private final boolean guards;
  private final boolean overloads;
  private final AtomicInteger rewritten = new AtomicInteger();

  /** The classes that were given overloads, which a redefinition must neither add nor take away. */
  private final Map<Module, Set<String>> overloaded = new WeakHashMap<>();

  LoadTimeRewriter(Installation installation, boolean guards, boolean overloads) {
    this.installation = installation;
    this.guards = guards;
    this.overloads = overloads;
  }

  int rewritten() {
    return rewritten.get();
  }

  /** Returns null if there is nothing to change. */
  byte @Nullable [] rewrite(
      Module module,
      @Nullable ClassLoader loader,
      String name,
      boolean redefining,
      @Nullable ProtectionDomain domain,
      byte[] classFile)
      throws ReflectiveOperationException {

    if (!installation.selector.stillNeedsPlan(loader, name, classFile)) {
      installation.recorder.rejected(name);
      return null;
    }
    Planner planner = installation.selector.plannerFor(loader);
    Plan plan = plan(planner, classFile);
    for (String warning : plan.warnings()) {
      Log.warnWhileLoading(warning);
    }
    if (loader != null && planner.types().isBlindTo(plan.file())) {
      warnOf(
          loader,
          "serves no class files as resources, so callback types that it defines are not recognised.");
    }
    if (plan.methods().isEmpty() && plan.inheritedBodies().isEmpty()) {
      installation.recorder.loaded(plan, planner.types());
      return null;
    }
    SiteRegistry.installBridge(installation.instrumentation);
    if (loader != null && !BridgeInstaller.isVisibleTo(loader)) {
      warnOf(
          loader,
          "refuses to load "
              + ClassCode.BRIDGE.replace('/', '.')
              + ", so its classes load unchanged.");
      installation.recorder.failed(name);
      return null;
    }
    Rewriter rewriter = new Rewriter(classFile, plan, planner.types());
    ToIntFunction<CallbackMethod> sites =
        method ->
            SiteRegistry.register(plan.file(), method, domain, module, installation.startsOn());
    boolean adds =
        overloads
            && (plan.hasOverloads() || (guards && !plan.inheritedBodies().isEmpty()))
            && !rewriter.hasUnmarkedOverloads()
            && (redefining ? wasOverloaded(module, name) : canGainOverloads(rewriter, plan));
    if (adds) {
      rewriter.addOverloads(sites);
    }
    byte[] result = (guards ? rewriter.guard(sites) : rewriter).write();
    installation.recorder.loaded(plan, planner.types());
    if (result != null) {
      rewritten.incrementAndGet();
      if (adds) {
        noteOverloaded(module, name);
        AddedOverloads.note(module, plan);
      }
      if (installation.dump != null) {
        installation.dump.write(name, result);
      }
    }
    return result;
  }

  private static void warnOf(ClassLoader loader, String predicate) {
    Log.warnWhileLoading("A class loader of type " + loader.getClass().getName() + " " + predicate);
  }

  /** Rewriting would mend a wrong magic number, and load what the JVM means to refuse. */
  private static Plan plan(Planner planner, byte[] classFile) {
    String damaged = "its class file is damaged";
    try {
      if (!Arrays.equals(classFile, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
        throw new IllegalArgumentException(damaged);
      }
      return planner.plan(classFile);
    } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new IllegalArgumentException(damaged, e);
    }
  }

  private static boolean canGainOverloads(Rewriter rewriter, Plan plan) {
    String risk = rewriter.riskOfOverloads();
    if (risk != null) {
      Log.warnWhileLoading(plan.file().name() + " gets no overloads: " + risk + ".");
    }
    return risk == null;
  }

  private synchronized boolean wasOverloaded(Module module, String name) {
    return overloaded.getOrDefault(module, Set.of()).contains(name);
  }

  private synchronized void noteOverloaded(Module module, String name) {
    overloaded.computeIfAbsent(module, absent -> new HashSet<>()).add(name);
  }
}
