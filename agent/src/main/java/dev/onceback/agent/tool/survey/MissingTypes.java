package dev.onceback.agent.tool.survey;

import dev.onceback.agent.core.config.ClassPattern;
import dev.onceback.agent.core.config.Rule;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.core.match.JavaType;
import dev.onceback.agent.core.match.MethodInfo;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypePool;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The absent types that could change the result. Most absent types could not, and are left out. */
public final class MissingTypes {
  private static final int MOST_NAMED = 5;
  private static final int SYNTHETIC = 0x1000;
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

  void lookAround(Plan plan, List<Rule> rules, TypePool pool) {
    ClassFile file = plan.file();
    if (plan.hasOverloads()) {
      note(supertypes, pool.supertypes(file), Names.dotted(file.name()), pool);
    }
    Set<MethodInfo> taken = new HashSet<>();
    plan.methods().forEach(method -> taken.add(method.method()));
    for (Rule rule : rules) {
      for (ClassPattern pattern : rule.selection().includes()) {
        if (pattern.subtypes()
            ? TypePool.matchesAny(pattern, pool.supertypes(file))
            : pattern.matchesName(file.name())) {
          for (MethodInfo method : file.methods()) {
            if (!taken.contains(method) && couldTake(pattern, method)) {
              lookAt(file, method, rule, pattern, pool);
            }
          }
        }
      }
    }
  }

  private static boolean couldTake(ClassPattern pattern, MethodInfo method) {
    return pattern.matchesMethod(method.name())
        && (pattern.method() != null || method.is(Modifier.PUBLIC))
        && !method.is(SYNTHETIC)
        && !method.name().startsWith("<");
  }

  private void lookAt(
      ClassFile file, MethodInfo method, Rule rule, ClassPattern pattern, TypePool pool) {
    List<ClassPattern> wanted = rule.selection().callbacks();
    List<JavaType> types = method.parameters();
    boolean anywhere = pattern.method() != null || !wanted.isEmpty();
    for (JavaType type :
        anywhere || types.isEmpty() ? types : types.subList(types.size() - 1, types.size())) {
      if (type instanceof JavaType.Named named
          && (wanted.isEmpty()
              || wanted.stream()
                  .anyMatch(one -> one.subtypes() || one.matchesName(named.name())))) {
        ClassFile known = pool.find(named.name());
        if (known == null || known.isInterface()) {
          note(parameters, pool.supertypes(named.name()), CallbackMethod.id(file, method), pool);
        }
      }
    }
  }

  private static void note(
      Map<String, NavigableSet<String>> missing,
      Set<String> types,
      String affected,
      TypePool pool) {
    for (String type : types) {
      if (pool.find(type) == null) {
        missing.computeIfAbsent(Names.dotted(type), absent -> new TreeSet<>()).add(affected);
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
                    .thenComparing(type -> -type.getValue().size()))
            .map(Map.Entry::getKey)
            .toList();
    return Names.some(types, MOST_NAMED) + ". Add their jars with --classpath.";
  }
}
