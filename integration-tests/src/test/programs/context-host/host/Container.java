package host;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Supplier;
import support.Await;

/** Deploys the class path in its arguments twice, and waits for each loader to be collected. */
public final class Container {
  public static void main(String[] classPath) throws Exception {
    for (int i = 0; i < 2; i++) {
      WeakReference<ClassLoader> loader = deploy(classPath);
      Await.until(() -> {
        System.gc();
        return loader.refersTo(null);
      });
      System.out.println("collected");
    }
  }

  private static WeakReference<ClassLoader> deploy(String[] classPath) throws Exception {
    URL[] urls = new URL[classPath.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = Path.of(classPath[i]).toUri().toURL();
    }
    try (URLClassLoader loader = new URLClassLoader(urls)) {
      Thread.currentThread().setContextClassLoader(loader);
      Object application = loader.loadClass("app.Deployed").getConstructor().newInstance();
      System.out.println(((Supplier<?>) application).get());
      return new WeakReference<>(loader);
    } finally {
      Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
    }
  }
}
