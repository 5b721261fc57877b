package trial;

import old.Service;

/** Tries each of the named implementations of the service. */
public final class Attempts {
  private Attempts() {}

  public static void main(String[] names) throws ReflectiveOperationException {
    for (String name : names) {
      try {
        Object service = Class.forName("old." + name).getConstructor().newInstance();
        System.out.println(name + ": " + Versions.verdict((Service) service));
      } catch (LinkageError e) {
        System.out.println(name + ": " + e.getClass().getSimpleName());
      }
    }
  }
}
