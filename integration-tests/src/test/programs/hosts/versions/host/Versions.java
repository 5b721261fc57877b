package host;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Plays generated scenes, each in every version by turns. The arguments are the number of scenes,
 * and a folder of classes for each version, which gets a loader of its own.
 */
public final class Versions {
  private Versions() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    List<ClassLoader> versions = new ArrayList<>();
    for (int i = 1; i < args.length; i++) {
      versions.add(new URLClassLoader(new URL[] {Path.of(args[i]).toUri().toURL()}));
    }
    for (int scene = 0; scene < Integer.parseInt(args[0]); scene++) {
      for (ClassLoader version : versions) {
        ((Runnable) version.loadClass("app.Scene" + scene).getConstructor().newInstance()).run();
      }
    }
    List<Class<?>> services = new ArrayList<>();
    for (ClassLoader version : versions) {
      services.add(version.loadClass("acme.Service"));
    }
    for (Class<?> service : services) {
      callThroughAProxy(service);
    }
  }

  /** One version's own method has the signature of the other's overload. */
  private static void callThroughAProxy(Class<?> service) throws ReflectiveOperationException {
    Object proxy =
        Proxy.newProxyInstance(
            service.getClassLoader(),
            new Class<?>[] {service},
            (self, method, arguments) -> {
              System.out.println("proxy " + method);
              return CompletableFuture.completedFuture("answer");
            });
    for (Method method : service.getMethods()) {
      if (!method.isSynthetic()) {
        method.invoke(proxy, new Object[method.getParameterCount()]);
      }
    }
  }
}
