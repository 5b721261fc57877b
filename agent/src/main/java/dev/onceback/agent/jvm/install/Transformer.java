package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.core.match.JavaType;
import dev.onceback.agent.core.match.MethodInfo;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.Planner;
import dev.onceback.agent.core.match.TypePool;
import dev.onceback.agent.core.rewrite.Rewriter;
import dev.onceback.agent.jvm.guard.Bridge;
import dev.onceback.agent.jvm.guard.Sites;
import dev.onceback.internal.system.StackHeadroom;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Rewrites classes as they load. A class that cannot be rewritten loads unchanged. */
final class Transformer implements ClassFileTransformer {
  private static final byte[] MAGIC = {(byte) 0xca, (byte) 0xfe, (byte) 0xba, (byte) 0xbe};

  private final Instrumentation instrumentation;
  private final ClassSelector chooser;
  private final PatternUsage census;
  private final @Nullable ClassDump dump;
  private final boolean guards;
  private final boolean overloads;
  private final AtomicInteger rewritten = new AtomicInteger();

  /** The classes that were given overloads, which a redefinition must neither add nor take away. */
  private final Map<Module, Set<String>> overloaded = new WeakHashMap<>();

  private volatile boolean retired;

  Transformer(
      Instrumentation instrumentation,
      ClassSelector chooser,
      PatternUsage census,
      @Nullable ClassDump dump,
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
      @Nullable String givenName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    String name = givenName != null ? givenName : nameIn(classFile);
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

  /** A loader may define a class without naming it. */
  private static @Nullable String nameIn(byte[] classFile) {
    try {
      return ClassFile.read(classFile, false).name();
    } catch (RuntimeException forTheJvmToReport) {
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
    StackHeadroom.require();
    Planner matcher = chooser.matcherFor(loader);
    Plan plan = matcher.plan(read(classFile));
    for (String warning : plan.warnings()) {
      LoadWarnings.add(warning);
    }
    census.count(plan, matcher.pool());
    if (loader != null && isBlind(plan.file(), matcher.pool())) {
      LoadWarnings.add(
          "A class loader of type "
              + loader.getClass().getName()
              + " serves no class files as resources, so callback types that it defines are not recognised.");
    }
    if (plan.methods().isEmpty()) {
      return null;
    }
    Bridge.install(instrumentation);
    if (loader != null && !Bridge.isVisibleTo(loader)) {
      LoadWarnings.add(
          "A class loader of type "
              + loader.getClass().getName()
              + " refuses to load "
              + ClassFile.BRIDGE.replace('/', '.')
              + ", so its classes load unchanged.");
      return null;
    }
    boolean adds =
        overloads
            && plan.hasOverloads()
            && !Rewriter.hasUnmarkedOverloads(plan.file())
            && (redefining
                ? wasOverloaded(module, name)
                : canGainOverloads(classFile, plan.file(), matcher.pool()));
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

  /** Rewriting would mend a wrong magic number, and load what the JVM means to refuse. */
  private static ClassFile read(byte[] classFile) {
    String damaged = "its class file is damaged";
    try {
      if (!Arrays.equals(classFile, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
        throw new IllegalArgumentException(damaged);
      }
      return ClassFile.read(classFile, true);
    } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new IllegalArgumentException(damaged, e);
    }
  }

  /**
   * Whether a method ends in a parameter whose type cannot be read. If the class itself can be,
   * that type is merely an optional dependency that is absent.
   */
  private static boolean isBlind(ClassFile file, TypePool pool) {
    for (MethodInfo method : file.methods()) {
      List<JavaType> types = method.erased().types();
      String last = types.isEmpty() ? "" : types.get(types.size() - 1).className();
      if (!last.isEmpty() && !last.equals(file.name()) && pool.find(last) == null) {
        return pool.find(file.name()) == null;
      }
    }
    return false;
  }

  private static boolean canGainOverloads(byte[] classFile, ClassFile file, TypePool pool) {
    String risk = Rewriter.riskOfOverloads(classFile, file, pool);
    if (risk != null) {
      LoadWarnings.add(file.name().replace('/', '.') + " gets no overloads: " + risk + ".");
    }
    return risk == null;
  }

  private synchronized boolean wasOverloaded(Module module, String name) {
    return overloaded.getOrDefault(module, Set.of()).contains(name);
  }

  private synchronized void noteOverloaded(Module module, String name) {
    overloaded.putIfAbsent(module, new HashSet<>());
    Objects.requireNonNull(overloaded.get(module)).add(name);
  }
}
