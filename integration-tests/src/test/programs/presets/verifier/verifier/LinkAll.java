package verifier;

import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Links, and so verifies, every class in the given jars, which must be on the class path. It
 * initialises none. Prints a line for each class that fails, and then how many did not.
 */
public final class LinkAll {
  private LinkAll() {}

  public static void main(String[] jars) throws IOException {
    int linked = 0;
    for (String jar : jars) {
      for (String name : classesIn(jar)) {
        linked += link(name) ? 1 : 0;
      }
    }
    System.out.println("linked " + linked);
  }

  private static List<String> classesIn(String jar) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
          .filter(name -> !name.startsWith("META-INF/"))
          .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
          .sorted()
          .toList();
    }
  }

  @SuppressWarnings("ReturnValueIgnored") // The JVM links a class before it lists its members.
  private static boolean link(String name) {
    try {
      Class.forName(name, false, LinkAll.class.getClassLoader()).getDeclaredConstructors();
      return true;
    } catch (ClassNotFoundException | NoClassDefFoundError missingDependency) {
      System.out.println(name + ": needs a class that is missing");
    } catch (LinkageError e) {
      System.out.println(name + ": " + e);
    }
    return false;
  }
}
