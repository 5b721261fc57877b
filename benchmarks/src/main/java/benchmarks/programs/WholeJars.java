package benchmarks.programs;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Loads every class of the given jars. It prints how many, whether one of them has gained an
 * overload, and the processor time that the JVM has taken, in milliseconds.
 */
public final class WholeJars {
  private WholeJars() {}

  /** Takes the class that should gain an overload, and then the jars. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    int loaded = 0;
    for (String path : List.of(args).subList(1, args.length)) {
      try (JarFile jar = new JarFile(path)) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          loaded += load(entry.getName()) ? 1 : 0;
        }
      }
    }
    long millis = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
    boolean rewritten =
        Stream.of(
                Class.forName(args[0], false, WholeJars.class.getClassLoader())
                    .getDeclaredMethods())
            .anyMatch(method -> method.getReturnType() == CompletableFuture.class);
    System.out.println(loaded + " " + rewritten + " " + millis);
  }

  private static boolean load(String file) {
    if (!file.endsWith(".class") || file.contains("-")) {
      return false;
    }
    try {
      String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
      Class.forName(name, false, WholeJars.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | NoClassDefFoundError optionalDependency) {
      return false;
    }
  }
}
