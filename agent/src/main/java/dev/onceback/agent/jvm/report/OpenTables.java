package dev.onceback.agent.jvm.report;

import dev.onceback.internal.call.Census;
import dev.onceback.internal.finding.Finding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;
import javax.management.openmbean.TabularData;
import javax.management.openmbean.TabularDataSupport;
import javax.management.openmbean.TabularType;

/** The MBean's tables, in JMX's open types. */
final class OpenTables {
  static final String FINDINGS = "ByMethod";
  static final String CALLS = "Calls";

  private OpenTables() {}

  static TabularData findings(List<Finding> findings) throws OpenDataException {
    Map<List<String>, Long> counts = new LinkedHashMap<>();
    for (Finding finding : findings) {
      List<String> key = List.of(finding.example().kind().label(), finding.example().method());
      counts.merge(key, finding.count(), Long::sum);
    }
    String[] columns = {"kind", "method", "count"};
    OpenType<?>[] types = {SimpleType.STRING, SimpleType.STRING, SimpleType.LONG};
    CompositeType row = new CompositeType("Counter", "Occurrences", columns, columns, types);
    TabularData table =
        new TabularDataSupport(
            new TabularType(FINDINGS, "Occurrences", row, new String[] {"kind", "method"}));
    for (Map.Entry<List<String>, Long> count : counts.entrySet()) {
      Object[] cells = {count.getKey().get(0), count.getKey().get(1), count.getValue()};
      table.put(new CompositeDataSupport(row, columns, cells));
    }
    return table;
  }

  static TabularData calls(List<Census.Method> methods) throws OpenDataException {
    String[] columns = {"method", "calls", "pending", "oldestMillis", "callSites"};
    OpenType<?>[] types = {
      SimpleType.STRING,
      SimpleType.LONG,
      SimpleType.LONG,
      SimpleType.LONG,
      ArrayType.getArrayType(SimpleType.STRING)
    };
    CompositeType row = new CompositeType("Method", "Calls", columns, columns, types);
    TabularData table =
        new TabularDataSupport(new TabularType(CALLS, "Calls", row, new String[] {"method"}));
    for (Census.Method method : methods) {
      String[] callSites =
          method.callSites().stream().map(site -> site.call().stack().top()).toArray(String[]::new);
      Object[] cells = {
        method.method(), method.calls(), method.pending(), method.oldest().toMillis(), callSites
      };
      table.put(new CompositeDataSupport(row, columns, cells));
    }
    return table;
  }
}
