package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.rewrite.Rewriter;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the guarded methods, so that rewritten code finds each with one array read. */
public final class Sites {
  /** Read without a lock: a site is in it before any code that has its number is defined. */
  private static volatile GuardSite[] all = new GuardSite[64];

  private static int count;

  /** A class that is loaded again, as on each redeployment, gets the numbers that it had before. */
  private static final IdentityHashMap<Rule, Map<String, Integer>> NUMBERS =
      new IdentityHashMap<>();

  private Sites() {}

  /** The sites of the classes that come from one place. */
  public static Rewriter.Sites from(@Nullable ProtectionDomain domain, Module module) {
    return new Rewriter.Sites() {
      @Override
      public int numberOf(CallbackMethod method) {
        return register(method, Provenance.locationOf(domain), module);
      }
    };
  }

  private static synchronized int register(CallbackMethod method, String location, Module module) {
    Map<String, Integer> numbers = NUMBERS.get(method.rule());
    if (numbers == null) {
      numbers = new HashMap<>();
      NUMBERS.put(method.rule(), numbers);
    }
    String key = method.id() + method.shape().key() + (method.overload() != null) + location;
    Integer number = numbers.get(key);
    if (number == null) {
      GuardSite[] grown = count < all.length ? all : Arrays.copyOf(all, 2 * count);
      grown[count] =
          new GuardSite(
              method,
              new Provenance(method.owner(), location),
              Provenance.describe(location, module));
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
