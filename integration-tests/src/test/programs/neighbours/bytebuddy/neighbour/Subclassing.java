package neighbour;

import acme.Checkup;
import acme.Probe;
import acme.Store;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.SuperMethodCall;
import net.bytebuddy.matcher.ElementMatchers;

/** Generates a subclass of a guarded class with the application's own Byte Buddy. */
public final class Subclassing {
  private Subclassing() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    Store store =
        new ByteBuddy()
            .subclass(Store.class)
            .method(ElementMatchers.isDeclaredBy(Store.class))
            .intercept(SuperMethodCall.INSTANCE)
            .make()
            .load(Store.class.getClassLoader())
            .getLoaded()
            .getConstructor()
            .newInstance();
    System.out.println(ByteBuddy.class.getProtectionDomain().getCodeSource().getLocation());
    System.out.println(new Checkup().get());
    System.out.println(
        Probe.of(store, "get", (key, heard) -> store.get(key, (e, v) -> heard.accept(v))));
  }
}
