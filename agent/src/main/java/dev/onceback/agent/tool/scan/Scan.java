package dev.onceback.agent.tool.scan;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.agent.tool.survey.Progress;
import dev.onceback.agent.tool.survey.Survey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.description.type.TypeList;
import org.jspecify.annotations.Nullable;

/**
 * The callback methods of a class path. Each class looks only at its own supertypes, so the work
 * grows with the number of classes and no faster.
 */
public final class Scan {

  private final int classes;
  private final TypeResolver types;
  private final List<Plan> plans;
  private final Map<String, List<ScanRow>> rowsByClass = new TreeMap<>();
  private final Map<String, CallbackMethod> taken = new HashMap<>();

  /** Taken methods that have no row of their own, because they are in a supertype's. */
  private final Set<String> overriding = new HashSet<>();

  public Scan(ClassPath classPath, List<Rule> rules, Diagnostics remarks, Progress progress) {
    Survey survey = new Survey(rules, classPath, remarks);
    classes = classPath.classes().size();
    types = survey.types();
    plans = survey.planAll("Scanning", progress);
    for (Plan plan : plans) {
      for (CallbackMethod method : plan.methods()) {
        taken.put(method.id(), method);
        rowsByClass
            .computeIfAbsent(plan.file().name(), absent -> new ArrayList<>())
            .add(new ScanRow(method, new ArrayList<>()));
      }
    }
    progress.begin("Finding implementations", classes);
    for (String name : taken.isEmpty() ? Set.<String>of() : classPath.classes().keySet()) {
      progress.step();
      try {
        TypeDescription type = types.find(name);
        if (type != null && type.getInternalName().equals(name)) {
          addToSupertypes(type);
        }
      } catch (IllegalArgumentException | StackOverflowError e) {
        remarks.skipped(name, "its class file is damaged or too new");
      }
    }
    warnOfUnguarded(remarks);
  }

  private void addToSupertypes(TypeDescription type) {
    Map<String, List<MethodDescription>> byName =
        type.getDeclaredMethods().stream()
            .collect(Collectors.groupingBy(MethodDescription::getName));
    for (String supertype : types.supertypes(type)) {
      boolean own = supertype.equals(type.getName());
      for (ScanRow row : rowsByClass.getOrDefault(supertype, List.of())) {
        MethodDescription declared = row.method().method();
        MethodDescription method =
            own
                ? declared
                : overrider(declared, byName.getOrDefault(declared.getName(), List.of()));
        if (method != null) {
          String id = CallbackMethod.id(method);
          if (!own) {
            overriding.add(id);
          }
          if (!method.isAbstract() && !method.isNative()) {
            row.implementations().add(new ScanRow.Implementation(type.getName(), taken.get(id)));
          }
        }
      }
    }
  }

  /** With narrower type arguments, a bridge has the declared parameters and leads to the method. */
  private static @Nullable MethodDescription overrider(
      MethodDescription declared, List<MethodDescription> namesakes) {
    if (!declared.isVirtual()) {
      return null;
    }
    List<MethodDescription> same =
        namesakes.stream().filter(method -> erasures(method).equals(erasures(declared))).toList();
    return Stream.concat(
            same.stream(),
            namesakes.stream().filter(method -> !same.isEmpty() && narrows(method, declared)))
        .filter(method -> !method.isBridge())
        .findFirst()
        .orElse(null);
  }

  private static boolean narrows(MethodDescription method, MethodDescription declared) {
    List<Generic> wide = Generics.parametersOf(declared);
    boolean narrows = erasures(method).size() == wide.size();
    for (int i = 0; narrows && i < wide.size(); i++) {
      Generic element = wide.get(i).isArray() ? wide.get(i).getComponentType() : wide.get(i);
      narrows =
          erasures(method).get(i).equals(wide.get(i).asErasure())
              || element.getSort().isTypeVariable();
    }
    return narrows;
  }

  private static TypeList erasures(MethodDescription method) {
    return method.getParameters().asTypeList().asErasures();
  }

  private void warnOfUnguarded(Diagnostics remarks) {
    NavigableSet<String> owners = new TreeSet<>();
    for (ScanRow row : rows()) {
      // The user cannot change a preset's patterns, which leave some classes out on purpose.
      if (row.method().rule().preset() == null
          && row.implementations().stream().anyMatch(each -> !each.guarded())) {
        owners.add(row.method().owner().getName());
      }
    }
    if (!owners.isEmpty()) {
      remarks.warn(
          "Some implementations of "
              + Names.some(owners, 3)
              + " would not be guarded. A pattern takes subtypes if it has a plus sign: "
              + owners.first()
              + "+.");
    }
  }

  public boolean isEmpty() {
    return taken.isEmpty();
  }

  TypeResolver types() {
    return types;
  }

  /** Every method that is taken, overriding ones too. */
  Collection<CallbackMethod> taken() {
    return taken.values();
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
