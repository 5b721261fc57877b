package dev.onceback.agent.jvm.report;

import dev.onceback.internal.finding.Finding;
import dev.onceback.internal.finding.Findings;
import dev.onceback.internal.finding.Kind;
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
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import javax.management.ReflectionException;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import javax.management.openmbean.TabularData;
import javax.management.openmbean.TabularDataSupport;
import javax.management.openmbean.TabularType;

/**
 * The MBean: a counter for each kind, and a table by kind and method. It has open types only, which
 * any client can read, and does its sums when it is read, so findings pay nothing for it. An MXBean
 * would give the table other columns, and need a getter for each new kind.
 */
final class FindingsMBean implements DynamicMBean {
  private static final String NAME = "dev.onceback:type=Findings";
  private static final String TOTAL = "Total";
  private static final String BY_METHOD = "ByMethod";
  private static final String[] COLUMNS = {"kind", "method", "count"};

  private record Row(Kind kind, String method) {}

  static boolean hasServer() {
    return !MBeanServerFactory.findMBeanServer(null).isEmpty();
  }

  static void register() {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .registerMBean(new FindingsMBean(), new ObjectName(NAME));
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
    attributes.add(readOnly(BY_METHOD, TabularData.class, "Occurrences by kind and method"));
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
    Object value = read().get(name);
    if (value == null) {
      throw new AttributeNotFoundException(name);
    }
    return value;
  }

  @Override
  public AttributeList getAttributes(String[] names) {
    Map<String, Object> values = read();
    AttributeList found = new AttributeList();
    for (String name : names) {
      if (values.containsKey(name)) {
        found.add(new Attribute(name, values.get(name)));
      }
    }
    return found;
  }

  @Override
  public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
    throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
  }

  @Override
  public AttributeList setAttributes(AttributeList attributes) {
    return new AttributeList();
  }

  @Override
  public Object invoke(String operation, Object[] arguments, String[] signature)
      throws ReflectionException {
    throw new ReflectionException(new NoSuchMethodException(operation));
  }

  /** Every attribute, from one snapshot. */
  private static Map<String, Object> read() {
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put(TOTAL, 0L);
    for (Kind kind : Kind.values()) {
      counters.put(nameOf(kind), 0L);
    }
    Map<Row, Long> rows = new LinkedHashMap<>();
    for (Finding finding : Findings.snapshot()) {
      Kind kind = finding.example().kind();
      counters.merge(TOTAL, finding.count(), Long::sum);
      counters.merge(nameOf(kind), finding.count(), Long::sum);
      rows.merge(new Row(kind, finding.example().method()), finding.count(), Long::sum);
    }
    Map<String, Object> values = new LinkedHashMap<>(counters);
    values.put(BY_METHOD, table(rows));
    return values;
  }

  private static TabularData table(Map<Row, Long> rows) {
    try {
      OpenType<?>[] types = {SimpleType.STRING, SimpleType.STRING, SimpleType.LONG};
      CompositeType rowType = new CompositeType("Counter", "Occurrences", COLUMNS, COLUMNS, types);
      String[] index = {"kind", "method"};
      TabularData table =
          new TabularDataSupport(new TabularType(BY_METHOD, "Occurrences", rowType, index));
      for (Map.Entry<Row, Long> row : rows.entrySet()) {
        Object[] cells = {row.getKey().kind().label(), row.getKey().method(), row.getValue()};
        table.put(new CompositeDataSupport(rowType, COLUMNS, cells));
      }
      return table;
    } catch (OpenDataException e) {
      throw new IllegalStateException(e);
    }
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
