package host;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import support.Await;

/**
 * Many threads define a library's classes and JDK proxies, in one loader and in their own. Each
 * goes on until several of its copies of {@code acme.Store} have had an overload, so the agent
 * starts in the midst of that. The arguments are the jar of that class, and the library's jars.
 */
public final class Loading {
  private static final int THREADS = 12;
  private static final int CLASSES = 16;
  private static final int ROUNDS = 2;

  private Loading() {}

  public static void main(String[] jars) throws IOException {
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = Path.of(jars[i]).toUri().toURL();
    }
    List<String> names = classesOf(jars[1]);
    ClassLoader shared = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
    CountDownLatch started = new CountDownLatch(THREADS);
    CountDownLatch agentIsComing = new CountDownLatch(1);
    List<Future<?>> results = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      Random random = new Random(i);
      FutureTask<Void> task =
          new FutureTask<>(() -> {
            started.countDown();
            Await.zero(agentIsComing);
            load(urls, shared, new ArrayList<>(names), random);
            return null;
          });
      results.add(task);
      Thread thread = new Thread(task, "loading-" + i);
      thread.setDaemon(true);
      thread.start();
    }
    Await.zero(started);
    System.out.println("ready");
    // The JVM adds an agent's jar to the class path just before it starts the agent.
    Await.until(() -> ClassLoader.getSystemResource("dev/onceback/agent/Agent.class") != null);
    agentIsComing.countDown();
    results.forEach(Await::value);
    System.out.println("every thread has seen the overload");
    int unused = System.in.read();
  }

  private static List<String> classesOf(String jar) throws IOException {
    try (JarFile file = new JarFile(jar)) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.matches("[^-]+\\.class"))
          .map(name -> name.replace(".class", "").replace('/', '.'))
          .toList();
    }
  }

  private static void load(URL[] urls, ClassLoader shared, List<String> names, Random random)
      throws IOException, ClassNotFoundException {
    for (int overloaded = 0; overloaded < ROUNDS; ) {
      Collections.shuffle(names, random);
      try (URLClassLoader own = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
        for (int i = 0; i < CLASSES; i++) {
          ClassLoader loader = i % 2 == 0 ? shared : own;
          Class<?> type = Class.forName(names.get(i), false, loader);
          if (type.isInterface()) {
            Object unused =
                Proxy.newProxyInstance(loader, new Class<?>[] {type}, (self, method, all) -> null);
          }
        }
        if (Stream.of(own.loadClass("acme.Store").getMethods())
            .anyMatch(method -> method.getReturnType() == CompletableFuture.class)) {
          overloaded++;
        }
      }
    }
  }
}
