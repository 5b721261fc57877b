package app;

import acme.Callback;
import acme.Store;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.Attribute;
import javax.management.InvalidAttributeValueException;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.TabularData;
import support.Await;

/** Reads the MBean and throws its switch. */
public final class Operator {
  private final Queue<Callback> queue = new ArrayDeque<>();

  private Operator() {}

  public static void main(String[] args) throws Exception {
    Operator operator = new Operator();
    switch (args[0]) {
      case "once" -> System.out.println(operator.callTwice() + " " + operator.overload());
      case "figures" -> operator.figures();
      default -> operator.switchThrough(args);
    }
  }

  private void figures() throws JMException {
    for (int i = 0; i < 1000; i++) {
      Store.get(queue, (error, value) -> {});
    }
    while (queue.size() > 7) {
      queue.remove().complete(null, "");
    }
    System.out.println("Pending " + server().getAttribute(name(), "Pending"));
    for (Object each : ((TabularData) server().getAttribute(name(), "Calls")).values()) {
      CompositeData row = (CompositeData) each;
      System.out.println(row.get("method") + " " + row.get("calls") + " " + row.get("pending"));
    }
    queue.forEach(callback -> callback.complete(null, ""));
  }

  private void switchThrough(String[] modes) throws Exception {
    show();
    for (String mode : modes) {
      try {
        server().setAttribute(name(), new Attribute("Mode", mode));
        show();
      } catch (InvalidAttributeValueException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private void show() throws Exception {
    System.out.println(
        server().getAttribute(name(), "Mode") + ": " + callTwice() + " " + overload());
  }

  private String callTwice() {
    AtomicInteger runs = new AtomicInteger();
    Callback mine = (error, value) -> runs.incrementAndGet();
    Store.get(queue, mine);
    Callback theirs = queue.remove();
    theirs.complete(null, "");
    theirs.complete(null, "");
    return runs
        + (System.identityHashCode(theirs) == System.identityHashCode(mine)
            ? " unwrapped"
            : " wrapped");
  }

  private Object overload() throws ReflectiveOperationException {
    Future<?> future = (Future<?>) Store.class.getMethod("put", Queue.class).invoke(null, queue);
    queue.remove().complete(null, "value");
    return Await.value(future);
  }

  private static MBeanServer server() throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = name();
    Await.until(() -> server.isRegistered(name));
    return server;
  }

  private static ObjectName name() throws JMException {
    return new ObjectName("dev.onceback:type=Findings");
  }
}
