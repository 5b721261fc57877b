package host;

import acme.Checkup;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.jar.JarFile;
import support.Await;

/** Loads and verifies every class of the given jars on many threads, from a cold start. */
public final class Stampede {
  private static final int THREADS = 8;

  private Stampede() {}

  public static void main(String[] jars) throws Exception {
    List<String> names = new ArrayList<>();
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < jars.length; i++) {
      urls[i] = Path.of(jars[i]).toUri().toURL();
      names.addAll(classesIn(jars[i]));
    }
    // A subclass is not parallel-capable, so it holds one lock for all its classes.
    List<ClassLoader> loaders =
        List.of(ClassLoader.getSystemClassLoader(), new URLClassLoader(urls, null) {});
    Map<String, String> failures = new ConcurrentHashMap<>();
    CountDownLatch ready = new CountDownLatch(THREADS);
    List<Callable<String>> tasks = new ArrayList<>();
    for (int seed = 0; seed < THREADS; seed++) {
      List<String> order = new ArrayList<>(names);
      Collections.shuffle(order, new Random(seed));
      ClassLoader loader = loaders.get(seed % loaders.size());
      tasks.add(() -> {
        ready.countDown();
        Await.zero(ready);
        order.forEach(name -> link(name, loader, failures));
        return new Checkup().get();
      });
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    for (Future<String> verdict : pool.invokeAll(tasks)) {
      System.out.println(verdict.get());
    }
    pool.shutdown();
    System.out.println("failures: " + new TreeMap<>(failures));
  }

  private static List<String> classesIn(String path) throws IOException {
    try (JarFile jar = new JarFile(path)) {
      return jar.stream()
          .map(entry -> entry.getName().replace('/', '.'))
          .filter(name -> name.endsWith(".class") && !name.contains("-"))
          .map(name -> name.substring(0, name.length() - ".class".length()))
          .toList();
    }
  }

  /** Asking for a class's methods makes the JVM verify it, and runs none of its code. */
  private static void link(String name, ClassLoader loader, Map<String, String> failures) {
    try {
      var unused = Class.forName(name, false, loader).getDeclaredMethods();
    } catch (NoClassDefFoundError e) {
      if (!(e.getCause() instanceof ClassNotFoundException) || e.getMessage().contains("nceback")) {
        failures.put(name, e.toString());
      }
    } catch (ClassNotFoundException | LinkageError e) {
      failures.put(name, e.toString());
    }
  }
}
