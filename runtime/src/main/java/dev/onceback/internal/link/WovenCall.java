package dev.onceback.internal.link;

import dev.onceback.internal.guard.GuardedCall;

/**
 * The superclass of a woven wrapper that is its own call. A method that it gains must not have a
 * name that a callback's might, since a wrapper that was woven before would override it.
 *
 * @hidden
 */
@SuppressWarnings({
  "exports", // Woven code calls nothing but the constructor.
  "InvalidBlockTag" // Javadoc does allow @hidden on a class.
})
public abstract class WovenCall extends GuardedCall {
  protected WovenCall(Object site) {
    super(site);
  }
}
