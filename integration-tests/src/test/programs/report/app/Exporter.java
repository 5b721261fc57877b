package app;

import java.lang.management.ManagementFactory;
import java.util.TreeSet;
import java.util.logging.LogManager;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;

/** Chooses its own log manager, and then reads the MBean as an exporter would. */
public final class Exporter {
  public static final class OwnLogManager extends LogManager {}

  private Exporter() {}

  public static void main(String[] arguments) throws Exception {
    System.out.println("server " + !MBeanServerFactory.findMBeanServer(null).isEmpty());
    System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
    System.out.println(LogManager.getLogManager().getClass().getSimpleName());

    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = new ObjectName("dev.onceback:type=Findings");
    while (!server.isRegistered(name)) {
      Thread.sleep(20);
    }
    System.out.println("at first " + server.getAttribute(name, "Total"));
    Steps.get(3);
    TreeSet<String> lines = new TreeSet<>();
    for (MBeanAttributeInfo attribute : server.getMBeanInfo(name).getAttributes()) {
      Object value = server.getAttribute(name, attribute.getName());
      if (attribute.getName().equals("Calls")) {
        continue;
      }
      if (value instanceof TabularData table) {
        for (Object each : table.values()) {
          CompositeData row = (CompositeData) each;
          lines.add(row.get("kind") + " " + row.get("method") + " " + row.get("count"));
        }
      } else {
        lines.add(attribute.getName() + " " + value);
      }
    }
    lines.forEach(System.out::println);
  }
}
