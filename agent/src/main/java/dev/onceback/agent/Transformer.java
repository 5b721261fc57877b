package dev.onceback.agent;

import dev.onceback.agent.guard.Bridge;
import dev.onceback.agent.guard.Sites;
import dev.onceback.agent.match.ClassFile;
import dev.onceback.agent.match.Matcher;
import dev.onceback.agent.match.Plan;
import dev.onceback.agent.rewrite.Rewriter;
import dev.onceback.internal.system.Headroom;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Rewrites classes as they load. A class that cannot be rewritten loads unchanged. */
final class Transformer implements ClassFileTransformer {
  private final Instrumentation instrumentation;
  private final Chooser chooser;
  private final Census census;
  private final @Nullable Dump dump;
  private final boolean guards;
  private final boolean overloads;
  private final AtomicInteger rewritten = new AtomicInteger();

  /** The classes that were given overloads, which a redefinition must neither add nor take away. */
  private final Map<Module, Set<String>> overloaded = new WeakHashMap<>();

  private volatile boolean retired;

  Transformer(
      Instrumentation instrumentation,
      Chooser chooser,
      Census census,
      @Nullable Dump dump,
      boolean guards,
      boolean overloads) {
    this.instrumentation = instrumentation;
    this.chooser = chooser;
    this.census = census;
    this.dump = dump;
    this.guards = guards;
    this.overloads = overloads;
  }

  /** From now on, only keeps the overloads of the classes that have them. */
  void retire() {
    retired = true;
  }

  int rewritten() {
    return rewritten.get();
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (name == null || (retired && redefined == null)) {
      return null;
    }
    try {
      return chooser.chooses(loader, name, classFile)
          ? rewrite(module, loader, name, redefined != null, domain, classFile)
          : null;
    } catch (Throwable e) { // The JVM would swallow it.
      String reason =
          e instanceof IllegalArgumentException || e instanceof IllegalStateException
              ? e.getMessage()
              : null;
      LoadWarnings.add(
          name.replace('/', '.')
              + " cannot be rewritten, so it loads unchanged: "
              + (reason != null ? reason : e)
              + ".");
      census.failed(name);
      return null;
    }
  }

  private byte @Nullable [] rewrite(
      Module module,
      @Nullable ClassLoader loader,
      String name,
      boolean redefining,
      @Nullable ProtectionDomain domain,
      byte[] classFile)
      throws ReflectiveOperationException {
    Headroom.require();
    Matcher matcher = chooser.matcherFor(loader);
    Plan plan = matcher.plan(ClassFile.read(classFile, true));
    for (String warning : plan.warnings()) {
      LoadWarnings.add(warning);
    }
    census.count(plan, matcher.pool());
    if (plan.methods().isEmpty()) {
      return null;
    }
    Bridge.install(instrumentation);
    boolean adds = overloads && plan.hasOverloads() && (!redefining || wasOverloaded(module, name));
    byte[] result =
        Rewriter.rewrite(classFile, plan, matcher.pool(), Sites.from(domain, module), guards, adds);
    if (result != null) {
      rewritten.incrementAndGet();
      if (adds) {
        noteOverloaded(module, name);
      }
      if (dump != null) {
        dump.write(name, result);
      }
    }
    return result;
  }

  private synchronized boolean wasOverloaded(Module module, String name) {
    return overloaded.getOrDefault(module, Set.of()).contains(name);
  }

  private synchronized void noteOverloaded(Module module, String name) {
    overloaded.putIfAbsent(module, new HashSet<>());
    Objects.requireNonNull(overloaded.get(module)).add(name);
  }
}
