package host;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Takes a kind of class loader, a class and its jars; prints what the class supplies. */
public final class Loaders {
  private Loaders() {}

  /** Each argument is {@code kind,class,jar...}. */
  public static void main(String[] scenes) throws Exception {
    for (String scene : scenes) {
      String[] words = scene.split(",", -1);
      URL[] jars = new URL[words.length - 2];
      for (int i = 0; i < jars.length; i++) {
        jars[i] = Path.of(words[i + 2]).toUri().toURL();
      }
      try (URLClassLoader loader = loader(words[0], jars)) {
        Class<?> type = loader.loadClass(words[1]);
        Object verdict = ((Supplier<?>) type.getConstructor().newInstance()).get();
        System.out.println(
            words[0]
                + (type.getSigners() != null ? " signed" : "")
                + (type.getPackage().isSealed() ? " sealed" : "")
                + ": "
                + verdict);
      }
    }
  }

  private static URLClassLoader loader(String kind, URL[] jars) {
    return switch (kind) {
      case "isolated" -> new URLClassLoader(jars, null);
      case "child-first" -> new ChildFirst(jars);
      case "nameless" -> new Nameless(jars);
      case "resourceless" -> new Resourceless(jars);
      case "sandbox" -> new Sandbox(jars);
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private static class ChildFirst extends URLClassLoader {
    ChildFirst(URL[] jars) {
      super(jars);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      try {
        return loaded != null ? loaded : findClass(name);
      } catch (ClassNotFoundException notOurs) {
        return super.loadClass(name, resolve);
      }
    }
  }

  /** Leaves it to the JVM to read each class's name. */
  private static final class Nameless extends URLClassLoader {
    Nameless(URL[] jars) {
      super(jars, null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = in.readAllBytes();
        return defineClass(null, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  /** Like one that compiles or decrypts its classes in memory. */
  private static final class Resourceless extends URLClassLoader {
    Resourceless(URL[] jars) {
      super(jars, null);
    }

    @Override
    public URL getResource(String name) {
      return null;
    }
  }

  /** Lets its classes see only those that have a class file. */
  private static final class Sandbox extends ChildFirst {
    Sandbox(URL[] jars) {
      super(jars);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (getResource(name.replace('.', '/') + ".class") == null) {
        throw new ClassNotFoundException(name + " is not allowed");
      }
      return super.loadClass(name, resolve);
    }
  }
}
