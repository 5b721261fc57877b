package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.call.Promise;
import org.jspecify.annotations.Nullable;

/**
 * The future of an overload's usual call. A generated subclass adds the callback's interface, so
 * the call costs one object and the future's own compare-and-set. Only something unusual, such as a
 * repeat or a throw, makes the {@link Adapter} that deals with it.
 *
 * <p>A traced call never takes this form: its callback must be collectable while its future is not.
 */
public abstract class FusedFuture extends Promise<@Nullable Object> {
  final GuardSite site;
  private @Nullable Adapter adapter;

  /** The site is an Object because generated code may be unable to name its class. */
  protected FusedFuture(Object site) {
    this.site = (GuardSite) site;
  }

  final synchronized Adapter unusualCall() {
    if (adapter == null) {
      adapter = new Adapter(site, this);
    }
    return adapter;
  }
}
