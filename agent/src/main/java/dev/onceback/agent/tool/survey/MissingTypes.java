package dev.onceback.agent.tool.survey;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.internal.description.ClassPattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;

/** The absent types that could change the result. Most absent types could not, and are left out. */
public final class MissingTypes {
  private static final int MOST_NAMED = 5;
  private static final Pattern LIKELY_CALLBACK =
      Pattern.compile("Callback|Handler|Listener|Observer|Consumer|Promise|Completion");

  private final NavigableMap<String, NavigableSet<String>> parameters = new TreeMap<>();
  private final NavigableMap<String, NavigableSet<String>> supertypes = new TreeMap<>();

  /** Types that stand where a callback would, each with the methods that it may hide. */
  public NavigableMap<String, NavigableSet<String>> parameters() {
    return Collections.unmodifiableNavigableMap(parameters);
  }

  /** Supertypes, each with the classes whose overloads it may rename. */
  public NavigableMap<String, NavigableSet<String>> supertypes() {
    return Collections.unmodifiableNavigableMap(supertypes);
  }

  void lookAround(Plan plan, List<Rule> rules, TypeResolver types) {
    TypeDescription type = plan.file().type();
    if (plan.hasOverloads()) {
      note(supertypes, type, type.getName(), types);
    }
    List<MethodDescription> others = new ArrayList<>(type.getDeclaredMethods());
    plan.methods().forEach(method -> others.remove(method.method()));
    for (Rule rule : rules) {
      for (ClassPattern pattern : rule.selection().includes()) {
        for (MethodDescription method :
            types.matches(pattern, type) ? others : List.<MethodDescription>of()) {
          if (TypeResolver.isInSource(method)
              && pattern.matchesMethod(method.getName())
              && (pattern.method() != null || method.isPublic())) {
            lookAt(method, rule, pattern, types);
          }
        }
      }
    }
  }

  private void lookAt(
      MethodDescription method, Rule rule, ClassPattern pattern, TypeResolver types) {
    List<ClassPattern> wanted = rule.selection().callbacks();
    List<Generic> all = Generics.parametersOf(method);
    boolean anywhere = pattern.method() != null || !wanted.isEmpty();
    for (Generic type : anywhere || all.isEmpty() ? all : all.subList(all.size() - 1, all.size())) {
      String name = type.asErasure().getName();
      if (Generics.isClass(type)
          && (wanted.isEmpty()
              || wanted.stream().anyMatch(one -> one.subtypes() || one.matchesName(name)))
          && (type.isInterface() || types.find(name) == null)) {
        note(parameters, type.asErasure(), CallbackMethod.id(method), types);
      }
    }
  }

  private static void note(
      Map<String, NavigableSet<String>> missing,
      TypeDescription type,
      String affected,
      TypeResolver types) {
    for (String name : types.supertypes(type)) {
      if (types.find(name) == null) {
        missing.computeIfAbsent(name, absent -> new TreeSet<>()).add(affected);
      }
    }
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (!parameters.isEmpty()) {
      sentences.add("Missing types may hide callback methods: " + worstOf(parameters));
    }
    if (!supertypes.isEmpty()) {
      sentences.add("Missing supertypes may change the names of overloads: " + worstOf(supertypes));
    }
    return sentences;
  }

  private static String worstOf(NavigableMap<String, NavigableSet<String>> missing) {
    List<String> types =
        missing.entrySet().stream()
            .sorted(
                Comparator.<Map.Entry<String, NavigableSet<String>>, Boolean>comparing(
                        type -> !LIKELY_CALLBACK.matcher(type.getKey()).find())
                    .thenComparingInt(type -> -type.getValue().size()))
            .map(Map.Entry::getKey)
            .toList();
    return Names.some(types, MOST_NAMED) + ". Add their jars with --classpath.";
  }
}
