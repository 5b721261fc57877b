package dev.onceback.internal.link;

import dev.onceback.internal.guard.OverloadCall;

/**
 * The same as {@link WovenCall}, for an overload's adapter.
 *
 * @hidden
 */
@SuppressWarnings({
  "exports", // Woven code calls nothing but the constructor.
  "InvalidBlockTag" // Javadoc does allow @hidden on a class.
})
public abstract class WovenOverloadCall extends OverloadCall {
  protected WovenOverloadCall(Object site) {
    super(site);
  }
}
