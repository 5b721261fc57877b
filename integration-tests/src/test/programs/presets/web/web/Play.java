package web;

import java.lang.reflect.Method;

/** Plays scenes: methods that take nothing and say what happened. */
public final class Play {
  private Play() {}

  public static void scenes(Object program, String... names) {
    try {
      for (String name : names) {
        Method scene = program.getClass().getDeclaredMethod(name);
        scene.setAccessible(true);
        System.out.println(name + ": " + scene.invoke(program));
      }
    } catch (ReflectiveOperationException e) {
      e.printStackTrace();
      System.exit(1);
    }
    System.gc(); // So that a lost callback is found at exit.
    System.exit(0);
  }
}
