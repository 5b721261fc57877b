package dev.onceback.agent.jvm.bridge;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Defined in a class loader of its own, and so in a module of its own. Packages are opened to that
 * module alone, never to the application, which shares the agent's.
 */
public final class ModuleKey implements Consumer<AccessibleObject>, Supplier<MethodHandles.Lookup> {
  public ModuleKey() {}

  /** Makes a member accessible, with this module's rights. */
  @Override
  public void accept(AccessibleObject member) {
    member.setAccessible(true);
  }

  @Override
  public MethodHandles.Lookup get() {
    return MethodHandles.lookup();
  }
}
