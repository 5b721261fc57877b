package dev.onceback.agent.core.match;

import dev.onceback.agent.core.config.Rule;
import dev.onceback.internal.description.ClassPattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells, cheaply, which classes are worth parsing. Every class that the JVM loads comes through
 * here, so this must not load Byte Buddy, nor any class of the JDK that might be the one in
 * question.
 */
public final class NameFilter {
  private static final String OWN_PACKAGE = "dev/onceback/";
  private static final int START_LENGTH = 8;

  private final Group[] groups;

  /**
   * The few patterns that can choose a class of the JDK, which is most of what a JVM starts with.
   */
  private final Group[] jdkGroups;

  private final List<ClassPattern> withSubtypes = new ArrayList<>();

  /** An application's class that extends one of these may have a handler. */
  private final List<ClassPattern> libraries = new ArrayList<>();

  /** Those that say more than which classes to look at, and so may take what no wildcard would. */
  private final List<ClassPattern> particular = new ArrayList<>();

  /** The patterns that begin alike. Presets have over a hundred, in a dozen groups. */
  private record Group(ClassPattern start, List<ClassPattern> patterns) {}

  public NameFilter(List<Rule> rules) {
    Map<String, Group> all = new LinkedHashMap<>();
    Map<String, Group> jdk = new LinkedHashMap<>();
    for (Rule rule : rules) {
      for (ClassPattern pattern : rule.selection().includes()) {
        add(pattern, all);
        if (rule.isParticular(pattern)) {
          particular.add(pattern);
        }
        if (pattern.namesJdk()) {
          add(pattern, jdk);
        }
        if (rule.guardsBoundary() && !pattern.subtypes() && !pattern.type().startsWith("*")) {
          libraries.add(pattern);
        }
        if (pattern.subtypes()) {
          withSubtypes.add(pattern);
        }
      }
    }
    groups = all.values().toArray(new Group[0]);
    jdkGroups = jdk.values().toArray(new Group[0]);
  }

  private static void add(ClassPattern pattern, Map<String, Group> groups) {
    String start = pattern.type().substring(0, Math.min(pattern.type().length(), START_LENGTH));
    start = start.indexOf('*') < 0 ? start + '*' : pattern.type();
    Group group = groups.get(start);
    if (group == null) {
      group = new Group(new ClassPattern(start, start, false, null), new ArrayList<>());
      groups.put(start, group);
    }
    group.patterns().add(pattern);
  }

  /**
   * Onceback itself, the classes that it runs on, and mocks, which only record what they are given.
   */
  public static boolean isOffLimits(String name) {
    if (name.startsWith(OWN_PACKAGE)) {
      int start = OWN_PACKAGE.length();
      if (name.indexOf('/', start) < 0
          || name.startsWith("agent/", start)
          || name.startsWith("internal/", start)) {
        return true;
      }
    }
    return name.startsWith("java/lang/")
        || name.startsWith("java/util/")
        || name.startsWith("jdk/internal/")
        || name.contains("$Onceback")
        || name.contains("$MockitoMock$");
  }

  public boolean namesJdk() {
    return jdkGroups.length > 0;
  }

  /** Whether a pattern matches the name itself. */
  public boolean matchesName(String name, boolean inJdk) {
    for (Group group : inJdk ? jdkGroups : groups) {
      if (!group.start().matchesName(name)) {
        continue;
      }
      for (ClassPattern pattern : group.patterns()) {
        if (pattern.matchesName(name) && (inJdk || pattern.mayChoose(name))) {
          return !isOffLimits(name);
        }
      }
    }
    return false;
  }

  /** Whether a class that is chosen needs a plan, whatever a {@link CandidateFilter} says of it. */
  public boolean isParticular(String name, byte[] classFile, SubtypeFilter subtypes) {
    for (ClassPattern pattern : particular) {
      if (pattern.matchesName(name)) {
        return true;
      }
    }
    for (ClassPattern pattern : withSubtypes) {
      if (pattern.matchesName(name)) {
        return true;
      }
    }
    return !withSubtypes.isEmpty() && subtypes.matches(name, classFile);
  }

  /** Whether a class that {@link #matchesName} rejects might yet match by a supertype. */
  public boolean needsSupertypes(boolean inJdk) {
    return (!withSubtypes.isEmpty() && (!inJdk || namesJdk())) || (!libraries.isEmpty() && !inJdk);
  }

  /** A filter for the classes of one loader. */
  public SubtypeFilter forSubtypes(ClassSource source, boolean inJdk) {
    List<ClassPattern> possible = new ArrayList<>();
    for (ClassPattern pattern : withSubtypes) {
      if (!inJdk || pattern.namesJdk()) {
        possible.add(pattern);
      }
    }
    return new SubtypeFilter(possible, inJdk ? List.of() : libraries, source);
  }
}
