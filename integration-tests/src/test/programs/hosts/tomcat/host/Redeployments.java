package host;

import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;

/** Deploys the given folders in turn, twenty times in all, and counts the loaders that stay. */
public final class Redeployments {
  private static final int TIMES = 20;

  /** Background work lets go within a few rounds, so this only ends a failure. */
  private static final int MOST_COLLECTIONS = 200;

  private Redeployments() {}

  public static void main(String[] folders) throws Exception {
    Tomcat tomcat = new Tomcat();
    tomcat.setSilent(true);
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getHost();
    tomcat.start();
    try {
      List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
      for (int i = 0; i < TIMES; i++) {
        loaders.add(serveOnce(tomcat, folders[i % folders.length]));
      }
      for (int i = 0; i < MOST_COLLECTIONS && !loaders.isEmpty(); i++) {
        System.gc();
        loaders.removeIf(loader -> loader.refersTo(null));
        Thread.sleep(20);
      }
      System.out.println("loaders left: " + loaders.size());
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private static WeakReference<ClassLoader> serveOnce(Tomcat tomcat, String folder)
      throws Exception {
    Context context = tomcat.addContext("/shop", folder);
    Tomcat.addServlet(context, "shop", "webapp.Shop");
    context.addServletMappingDecoded("/", "shop");
    URI page = URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/shop/");
    try (InputStream in = page.toURL().openStream()) {
      System.out.println(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
    WeakReference<ClassLoader> loader = new WeakReference<>(context.getLoader().getClassLoader());
    tomcat.getHost().removeChild(context);
    return loader;
  }
}
