package dev.onceback.agent.jvm.install;

import dev.onceback.agent.core.match.ClassHeader;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Rewrites classes as they load. A class that cannot be rewritten loads unchanged. */
final class Transformer implements ClassFileTransformer {
  private final Installation installation;
  private final boolean guards;
  private final boolean overloads;
  private @Nullable LoadTimeRewriter rewriter;
  private volatile boolean retired;

  Transformer(Installation installation, boolean guards, boolean overloads) {
    this.installation = installation;
    this.guards = guards;
    this.overloads = overloads;
  }

  /** From now on, only keeps the overloads of the classes that have them. */
  void retire() {
    retired = true;
  }

  synchronized int rewritten() {
    return rewriter == null ? 0 : rewriter.rewritten();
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
      return installation.selector.chooses(loader, name, classFile)
          ? rewriter().rewrite(module, loader, name, redefined != null, domain, classFile)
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
      installation.usage.failed(name);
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
