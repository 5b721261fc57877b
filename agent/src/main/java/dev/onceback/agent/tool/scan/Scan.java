package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.core.match.JavaType;
import dev.onceback.agent.core.match.MethodInfo;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypePool;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.agent.tool.survey.Progress;
import dev.onceback.agent.tool.survey.Survey;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The callback methods of a class path. Each class looks only at its own supertypes, so the work
 * grows with the number of classes and no faster.
 */
public final class Scan {
  private static final int BRIDGE = 0x40;

  private final int classes;
  private final TypePool pool;
  private final List<Plan> plans;
  private final Map<String, List<ScanRow>> rowsByClass = new TreeMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Taken methods that have no row of their own, because they are in a supertype's. */
  private final Set<String> overriding = new HashSet<>();

  public Scan(ClassPath classPath, List<Rule> rules, Diagnostics remarks, Progress progress) {
    Survey survey = new Survey(rules, classPath, remarks);
    classes = classPath.classes().size();
    pool = survey.pool();
    plans = survey.planAll("Scanning", progress);
    for (Plan plan : plans) {
      for (CallbackMethod method : plan.methods()) {
        taken.add(method.id());
        rowsByClass
            .computeIfAbsent(plan.file().name(), absent -> new ArrayList<>())
            .add(new ScanRow(method, new ArrayList<>()));
      }
    }
    progress.begin("Finding implementations", classes);
    for (String name : taken.isEmpty() ? Set.<String>of() : classPath.classes().keySet()) {
      progress.step();
      try {
        ClassFile file = pool.find(name);
        if (file != null && file.name().equals(name)) {
          addToSupertypes(file);
        }
      } catch (IllegalArgumentException | StackOverflowError e) {
        remarks.skipped(name, "its class file is damaged or too new");
      }
    }
    warnOfUnguarded(remarks);
  }

  private void addToSupertypes(ClassFile file) {
    Map<String, List<MethodInfo>> byName = new HashMap<>();
    for (MethodInfo method : file.methods()) {
      byName.computeIfAbsent(method.name(), absent -> new ArrayList<>(1)).add(method);
    }
    for (String supertype : pool.supertypes(file)) {
      boolean own = supertype.equals(file.name());
      for (ScanRow row : rowsByClass.getOrDefault(supertype, List.of())) {
        MethodInfo declared = row.method().method();
        MethodInfo method =
            own ? declared : overrider(declared, byName.getOrDefault(declared.name(), List.of()));
        if (method != null) {
          String id = CallbackMethod.id(file, method);
          if (!own) {
            overriding.add(id);
          }
          if (method.hasBody()) {
            row.implementations().add(new ScanRow.Implementation(file.name(), taken.contains(id)));
          }
        }
      }
    }
  }

  /** With narrower type arguments, a bridge has the declared parameters and leads to the method. */
  private static @Nullable MethodInfo overrider(MethodInfo declared, List<MethodInfo> namesakes) {
    if (declared.is(Modifier.STATIC | Modifier.PRIVATE)) {
      return null;
    }
    boolean bridged = false;
    for (MethodInfo method : namesakes) {
      if (method.erased().types().equals(declared.erased().types())) {
        if (!method.is(BRIDGE)) {
          return method;
        }
        bridged = true;
      }
    }
    for (MethodInfo method : bridged ? namesakes : List.<MethodInfo>of()) {
      if (!method.is(BRIDGE) && narrows(method, declared)) {
        return method;
      }
    }
    return null;
  }

  private static boolean narrows(MethodInfo method, MethodInfo declared) {
    List<JavaType> narrow = method.erased().types();
    List<JavaType> wide = declared.erased().types();
    boolean narrows = narrow.size() == wide.size();
    for (int i = 0; narrows && i < wide.size(); i++) {
      JavaType generic = declared.parameters().get(i);
      narrows =
          narrow.get(i).equals(wide.get(i))
              || generic instanceof JavaType.Variable
              || (generic instanceof JavaType.ArrayOf array
                  && array.element() instanceof JavaType.Variable);
    }
    return narrows;
  }

  private void warnOfUnguarded(Diagnostics remarks) {
    NavigableSet<String> types = new TreeSet<>();
    for (ScanRow row : rows()) {
      if (row.implementations().stream().anyMatch(each -> !each.guarded())) {
        types.add(Names.dotted(row.method().owner().name()));
      }
    }
    if (!types.isEmpty()) {
      remarks.warn(
          "Some implementations of "
              + Names.some(types, 3)
              + " would not be guarded. A pattern takes subtypes if it has a plus sign: "
              + types.first()
              + "+.");
    }
  }

  public boolean isEmpty() {
    return taken.isEmpty();
  }

  int classes() {
    return classes;
  }

  /** By class and then by method, so that the order does not depend on the compiler. */
  List<ScanRow> rows() {
    return rowsByClass.values().stream()
        .flatMap(rows -> rows.stream().sorted(Comparator.comparing(row -> row.method().id())))
        .filter(row -> row.method().overload() != null || !overriding.contains(row.method().id()))
        .toList();
  }

  /** The plans that pass a method over. */
  List<Plan> doubted() {
    return plans.stream().filter(plan -> !plan.passedOver().isEmpty()).toList();
  }
}
