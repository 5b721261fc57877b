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
    this.guards = guards;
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
      byte[] inheriting =
          overloads
                  && loader != null
                  && rewritten() > 0
                  && NameFilter.isNamedAsProxy(name)
                  && !NameFilter.isOffLimits(name)
              ? ProxyOverrides.strip(
                  name, classFile, loader, installation.selector.plannerFor(loader).types())
              : null;
      byte[] current = inheriting != null ? inheriting : classFile;
      byte[] result =
          installation.selector.chooses(loader, name, current)
              ? rewriter().rewrite(module, loader, name, redefined != null, domain, current)
              : null;
      return result != null ? result : inheriting;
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

  private synchronized LoadTimeRewriter rewriter() {
    if (rewriter == null) {
      rewriter = new LoadTimeRewriter(installation, guards, overloads);
    }
    return rewriter;
  }
}
