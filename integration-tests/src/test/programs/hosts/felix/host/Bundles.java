package host;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.launch.Framework;

/** Installs the bundles, and asks the client in the last for its verdict. */
public final class Bundles {
  private Bundles() {}

  public static void main(String[] jars) throws Exception {
    Framework felix =
        new FrameworkFactory().newFramework(Map.of("felix.bootdelegation.implicit", "false"));
    felix.start();
    try {
      Bundle last = null;
      for (String jar : jars) {
        last = felix.getBundleContext().installBundle(Path.of(jar).toUri().toString());
        last.start();
      }
      Object client = last.loadClass("client.Client").getConstructor().newInstance();
      System.out.println(((Supplier<?>) client).get());
    } finally {
      felix.stop();
      felix.waitForStop(0);
    }
  }
}
