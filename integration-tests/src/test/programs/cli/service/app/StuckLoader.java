package app;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import support.Await;

/** A system class loader that holds up the JVM's attach listener until the file "go" exists. */
public final class StuckLoader extends URLClassLoader {
  public StuckLoader(ClassLoader parent) {
    super(new URL[0], parent);
  }

  /** The JVM calls this with an agent's jar. */
  void appendToClassPathForInstrumentation(String jar) throws MalformedURLException {
    Await.until(() -> Files.exists(Path.of("go")));
    addURL(Path.of(jar).toUri().toURL());
  }
}
