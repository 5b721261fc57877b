package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.match.ClassHeader;
import dev.onceback.agent.core.match.NameFilter;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import dev.onceback.agent.jvm.guard.SiteRegistry;
import dev.onceback.agent.jvm.proxy.MockSupport;
import dev.onceback.agent.jvm.proxy.ProxyOverrides;
import dev.onceback.internal.description.ClassNames;
import dev.onceback.internal.system.Log;
import dev.onceback.internal.system.StackHeadroom;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Rewrites classes as they load. A class that cannot be rewritten loads unchanged. */
final class Transformer implements ClassFileTransformer {
  private final Installation installation;
  private final boolean guards;
  private final boolean overloads;
  private final AtomicReference<@Nullable LoadTimeRewriter> rewriter = new AtomicReference<>();
  private volatile boolean retired;

  Transformer(Installation installation, boolean guards, boolean overloads) {
    this.installation = installation;
    this.guards = guards && installation.needsGuards();
    this.overloads = overloads;
  }

  /** From now on, only sees to classes that are redefined or retransformed. */
  void retire() {
    retired = true;
  }

  int rewritten() {
    LoadTimeRewriter started = rewriter.get();
    return started == null ? 0 : started.rewritten();
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String givenName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    // A loader may define a class without naming it.
    String name = givenName != null ? givenName : ClassHeader.nameIn(classFile);
    if (name == null || (retired && redefined == null) || PlannerStart.isRunningHere()) {
      return null;
    }
    try {
      if (redefined != null
          && overloads) { // Only a redefinition comes to this kind of transformer.
        installation.selector.forget(loader);
      }
      byte[] adapted = overloads && loader != null ? adapt(loader, name, classFile) : null;
      byte[] current = adapted != null ? adapted : classFile;
      byte[] result =
          needsPlan(loader, name, current)
              ? StackHeadroom.callWithPlenty(
                  new Callable<byte @Nullable []>() {
                    @Override
                    public byte @Nullable [] call() throws ReflectiveOperationException {
                      return rewriter()
                          .rewrite(module, loader, name, redefined != null, domain, current);
                    }
                  })
              : null;
      return result != null ? result : adapted;
    } catch (Throwable e) { // The JVM would swallow it.
      String reason =
          e instanceof IllegalArgumentException || e instanceof IllegalStateException
              ? e.getMessage()
              : null;
      Log.warnWhileLoading(
          name.replace('/', '.')
              + " cannot be rewritten, so it loads unchanged: "
              + (reason != null ? reason : e)
              + ".");
      installation.recorder.failed(name);
      return null;
    }
  }

  private boolean needsPlan(@Nullable ClassLoader loader, String name, byte[] classFile)
      throws Exception {
    if (!installation.selector.chooses(loader, name, classFile)) {
      return false;
    }
    StackHeadroom.require();
    if (!installation.selector.needsPlan(loader, name, classFile)) {
      installation.recorder.rejected(name);
      return false;
    }
    if (loader != null && Thread.holdsLock(loader) && !StackHeadroom.hasPlenty()) {
      showBridgeTo(loader);
    }
    return true;
  }

  /**
   * Another thread is about to plan the class, and could not ask for the bridge while this one
   * holds the loader's lock. The JVM remembers an answer, and then takes no lock.
   */
  private void showBridgeTo(ClassLoader loader) throws Exception {
    StackHeadroom.callWithPlenty(() -> {
      PlannerStart.ensure();
      SiteRegistry.installBridge(installation.instrumentation);
      return loader;
    });
    BridgeInstaller.isVisibleTo(loader);
  }

  /** Makes proxies and mocks fit the overloads. Returns null for any other class. */
  private byte @Nullable [] adapt(ClassLoader loader, String name, byte[] classFile)
      throws ReflectiveOperationException {
    ClassSelector selector = installation.selector;
    // Mockito may load before any class that gains an overload.
    if (name.equals(MockSupport.DEFAULT_ANSWERS)
        || name.equals(MockSupport.STRICT_STUBS)
        || (rewritten() > 0 && name.contains(MockSupport.IN_NAME_OF_MOCK))) {
      TypeResolver types = selector.plannerFor(loader).types();
      SiteRegistry.installBridge(installation.instrumentation);
      return MockSupport.rewrite(name, classFile, loader, types);
    }
    return rewritten() > 0 && ClassNames.isProxy(name) && !NameFilter.isOffLimits(name)
        ? ProxyOverrides.strip(name, classFile, loader, selector.plannerFor(loader).types())
        : null;
  }

  private LoadTimeRewriter rewriter() {
    if (rewriter.get() == null) {
      PlannerStart.ensure();
      rewriter.compareAndSet(null, new LoadTimeRewriter(installation, guards, overloads));
    }
    return Objects.requireNonNull(rewriter.get());
  }
}
