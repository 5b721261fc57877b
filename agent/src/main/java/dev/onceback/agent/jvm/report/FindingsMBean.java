package dev.onceback.agent.jvm.report;

import dev.onceback.internal.call.Census;
import dev.onceback.internal.call.Enforcement;
import dev.onceback.internal.call.Site;
import dev.onceback.internal.finding.Finding;
import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.finding.Kind;
import dev.onceback.internal.system.Log;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.InstanceAlreadyExistsException;
import javax.management.InvalidAttributeValueException;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.TabularData;

/**
 * The MBean: counts of findings and of calls, and the switch. It has open types only, which any
 * client can read, and does its sums when it is read, so calls pay nothing for it. An MXBean would
 * give the tables other columns, and need a getter for each new kind.
 */
final class FindingsMBean implements DynamicMBean {
  private static final String NAME = "dev.onceback:type=Findings";
  private static final String TOTAL = "Total";
  private static final String PENDING = "Pending";
  private static final String MODE = "Mode";

  private volatile Enforcement enforcement;

  private FindingsMBean(Enforcement initial) {
    enforcement = initial;
  }

  static boolean hasServer() {
    return !MBeanServerFactory.findMBeanServer(null).isEmpty();
  }

  static void register(Enforcement initial) {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .registerMBean(new FindingsMBean(initial), new ObjectName(NAME));
    } catch (InstanceAlreadyExistsException e) {
      // Another copy of the agent came first.
    } catch (JMException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public MBeanInfo getMBeanInfo() {
    List<MBeanAttributeInfo> attributes = new ArrayList<>();
    attributes.add(readOnly(TOTAL, long.class, "Occurrences of every kind"));
    for (Kind kind : Kind.values()) {
      attributes.add(readOnly(nameOf(kind), long.class, "Occurrences of " + kind.label()));
    }
    attributes.add(
        readOnly(OpenTables.FINDINGS, TabularData.class, "Occurrences by kind and method"));
    attributes.add(readOnly(PENDING, long.class, "Calls that are owed a completion"));
    attributes.add(
        readOnly(OpenTables.CALLS, TabularData.class, "Calls made and pending, by method"));
    attributes.add(
        new MBeanAttributeInfo(
            MODE, String.class.getName(), "enforce, report or off", true, true, false));
    return new MBeanInfo(
        FindingsMBean.class.getName(),
        "Broken callback contracts since the JVM started",
        attributes.toArray(new MBeanAttributeInfo[0]),
        null,
        null,
        null);
  }

  @Override
  public Object getAttribute(String name) throws AttributeNotFoundException {
    Object value = read(List.of(name)).get(name);
    if (value == null) {
      throw new AttributeNotFoundException(name);
    }
    return value;
  }

  @Override
  public AttributeList getAttributes(String[] names) {
    Map<String, Object> values = read(List.of(names));
    AttributeList found = new AttributeList();
    for (String name : names) {
      if (values.containsKey(name)) {
        found.add(new Attribute(name, values.get(name)));
      }
    }
    return found;
  }

  @Override
  public void setAttribute(Attribute attribute)
      throws AttributeNotFoundException, InvalidAttributeValueException {
    if (!attribute.getName().equals(MODE)) {
      throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
    }
    for (Enforcement wanted : Enforcement.values()) {
      if (attribute.getValue() instanceof String word
          && word.strip().equalsIgnoreCase(wanted.name())) {
        switchTo(wanted);
        return;
      }
    }
    throw new InvalidAttributeValueException(
        MODE + " takes enforce, report or off, not '" + attribute.getValue() + "'");
  }

  private synchronized void switchTo(Enforcement wanted) {
    Site.switchAll(wanted);
    enforcement = wanted;
    Log.warn("The guards were switched to '" + mode() + "' over JMX.");
  }

  private String mode() {
    return enforcement.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public AttributeList setAttributes(AttributeList attributes) {
    AttributeList set = new AttributeList();
    for (Attribute attribute : attributes.asList()) {
      try {
        setAttribute(attribute);
        set.add(attribute);
      } catch (JMException refused) {
        // JMX tells the client by leaving it out of the answer.
      }
    }
    return set;
  }

  @Override
  public Object invoke(String operation, Object[] arguments, String[] signature)
      throws ReflectionException {
    throw new ReflectionException(new NoSuchMethodException(operation));
  }

  /**
   * At least these attributes. Counting calls visits each that is pending, so it needs asking for.
   */
  private Map<String, Object> read(List<String> names) {
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put(TOTAL, 0L);
    for (Kind kind : Kind.values()) {
      counters.put(nameOf(kind), 0L);
    }
    List<Finding> findings = Findings.snapshot();
    for (Finding finding : findings) {
      counters.merge(TOTAL, finding.count(), Long::sum);
      counters.merge(nameOf(finding.example().kind()), finding.count(), Long::sum);
    }
    Map<String, Object> values = new LinkedHashMap<>(counters);
    values.put(MODE, mode());
    try {
      values.put(OpenTables.FINDINGS, OpenTables.findings(findings));
      if (names.contains(PENDING) || names.contains(OpenTables.CALLS)) {
        List<Census.Method> methods = Census.take();
        values.put(PENDING, methods.stream().mapToLong(Census.Method::pending).sum());
        values.put(OpenTables.CALLS, OpenTables.calls(methods));
      }
    } catch (OpenDataException e) {
      throw new IllegalStateException(e);
    }
    return values;
  }

  /** {@code CalledTwice} for {@code called-twice}. */
  private static String nameOf(Kind kind) {
    StringBuilder name = new StringBuilder();
    for (String word : kind.label().split("-", -1)) {
      name.append(word.substring(0, 1).toUpperCase(Locale.ROOT)).append(word.substring(1));
    }
    return name.toString();
  }

  private static MBeanAttributeInfo readOnly(String name, Class<?> type, String description) {
    return new MBeanAttributeInfo(name, type.getName(), description, true, false, false);
  }
}
