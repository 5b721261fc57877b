package dev.onceback.agent.jvm.guard;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import dev.onceback.agent.jvm.bridge.StartLock;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.LibraryBoundary;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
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

  /** Makes the bridge available. That must be done before any rewritten code runs. */
  public static void installBridge(Instrumentation instrumentation)
      throws ReflectiveOperationException {
    BridgeInstaller.install(instrumentation, MethodHandles.lookup());
  }

  /** The number of one of a class's methods, which gets a site, on or off, if it has none. */
  public static int register(
      ClassFile owner,
      CallbackMethod method,
      @Nullable ProtectionDomain domain,
      Module module,
      boolean on) {
    synchronized (StartLock.MONITOR) { // The first site loads classes.
      String location = LibraryBoundary.locationOf(domain);
      Map<String, Integer> numbers =
          NUMBERS.computeIfAbsent(method.rule().selection(), rule -> new HashMap<>());
      String key = method.id() + method.shape().key() + (method.overload() != null) + location;
      Integer number = numbers.get(key);
      if (number == null) {
        GuardSite[] grown = count < all.length ? all : Arrays.copyOf(all, 2 * count);
        grown[count] = new AgentSite(method.describe(), owner, location, module, on);
        all = grown;
        number = count++;
        numbers.put(key, number);
      }
      return number;
    }
  }

  static GuardSite get(int number) {
    return all[number];
  }
}
