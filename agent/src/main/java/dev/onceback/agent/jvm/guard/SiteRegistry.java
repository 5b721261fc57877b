package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.ClassFile;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the guarded methods, so that rewritten code finds each with one array read. */
public final class SiteRegistry {
  /** Read without a lock: a site is in it before any code that has its number is defined. */
  private static volatile GuardSite[] all = new GuardSite[64];

  private static int count;

  /** A class that is loaded again, as on each redeployment, gets the numbers that it had before. */
  private static final IdentityHashMap<Rule.Selection, Map<String, Integer>> NUMBERS =
      new IdentityHashMap<>();

  private SiteRegistry() {}

  /** The number of one of a class's methods, which gets a site, on or off, if it has none. */
  public static synchronized int register(
      ClassFile owner,
      CallbackMethod method,
      @Nullable ProtectionDomain domain,
      Module module,
      boolean on) {
    String location = LibraryBoundary.locationOf(domain);
    Map<String, Integer> numbers =
        NUMBERS.computeIfAbsent(method.rule().selection(), rule -> new HashMap<>());
    String key = method.id() + method.shape().key() + (method.overload() != null) + location;
    Integer number = numbers.get(key);
    if (number == null) {
      GuardSite[] grown = count < all.length ? all : Arrays.copyOf(all, 2 * count);
      grown[count] =
          new GuardSite(
              method,
              new LibraryBoundary(owner, method, location),
              LibraryBoundary.describe(location, module),
              on);
      all = grown;
      number = count++;
      numbers.put(key, number);
    }
    return number;
  }

  static GuardSite get(int number) {
    return all[number];
  }
}
