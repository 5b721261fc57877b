package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.match.ClassHeader;
import dev.onceback.agent.core.match.NameFilter;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Rewrites classes as they load. A class that cannot be rewritten loads unchanged. */
final class Transformer implements ClassFileTransformer {
  private final Installation installation;
  private final boolean guards;
  private final boolean overloads;
  private volatile @Nullable LoadTimeRewriter rewriter;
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
    LoadTimeRewriter started = rewriter;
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
    if (name == null || (retired && redefined == null)) {
      return null;
    }
    try {
      byte[] adapted = overloads && loader != null ? adapt(loader, name, classFile) : null;
      byte[] current = adapted != null ? adapted : classFile;
      byte[] result =
          installation.selector.chooses(loader, name, current)
              ? rewriter().rewrite(module, loader, name, redefined != null, domain, current)
              : null;
      return result != null ? result : adapted;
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
      installation.recorder.failed(name);
      return null;
    }
  }

  /** Makes proxies and mocks fit the overloads. Returns null for any other class. */
  private byte @Nullable [] adapt(ClassLoader loader, String name, byte[] classFile)
      throws ReflectiveOperationException {
    ClassSelector selector = installation.selector;
    // Mockito may load before any class that gains an overload.
    if (name.equals(MockSupport.DEFAULT_ANSWERS)
        || name.equals(MockSupport.STRICT_STUBS)
        || (rewritten() > 0 && name.contains(MockSupport.IN_NAME_OF_MOCK))) {
      return MockSupport.rewrite(
          name,
          classFile,
          loader,
          selector.plannerFor(loader).types(),
          installation.instrumentation);
    }
    return rewritten() > 0 && NameFilter.isNamedAsProxy(name) && !NameFilter.isOffLimits(name)
        ? ProxyOverrides.strip(name, classFile, loader, selector.plannerFor(loader).types())
        : null;
  }

  private synchronized LoadTimeRewriter rewriter() {
    if (rewriter == null) {
      rewriter = new LoadTimeRewriter(installation, guards, overloads);
    }
    return rewriter;
  }
}
