package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.call.Signal;
import dev.onceback.internal.call.Site;
import org.jspecify.annotations.Nullable;

/**
 * A call to a guarded method. A generated subclass adds the callback and its interfaces, and so is
 * also what the library is given. Where one object cannot do both, there is a {@link
 * StandaloneCall}.
 */
public abstract class GuardedCall extends Call {
  /** The site is an Object because generated code may be unable to name its class. */
  protected GuardedCall(Object site) {
    super((Site) site, Thread.currentThread());
  }

  final GuardSite guardSite() {
    return (GuardSite) site;
  }

  /**
   * A rule that may need to fail its callbacks gets standalone calls, which keep what that takes.
   */
  @Override
  protected @Nullable Signal failureSignal(Throwable error) {
    return null;
  }
}
