package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.match.TypeResolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The annotations by which a proxy may be told to do something around a method, such as check a
 * permission or open a transaction. A proxy hands a woven overload straight to its target, past
 * that advice, so a method that is known to have any gets no overload.
 */
final class AdviceIndex {
  /**
   * The words of such annotations' names, in the standards and in the frameworks that follow them.
   */
  private static final Pattern ADVISING =
      Pattern.compile(
          "Secur|Authori[sz]|Authentic|Role|Permi[st]|Deny|^Requires(User|Guest)|^P(re|ost)Filter"
              + "|Transaction|Cach(e|ing)|Retry|^Async(hronous)?$|^Valid(ated)?$|Intercept"
              + "|CircuitBreaker|RateLimit|Bulkhead|^Lock$");

  /** Annotations that only speak to compilers, checkers and readers. */
  private static final Pattern INERT =
      Pattern.compile(
          "^(java|kotlin|scala)\\..*|.*(Null|null|ReturnValue|Beta|Experimental|Unstable)\\w*");

  /** Stands for a method's name where the annotation is on the class. */
  private static final String WHOLE_CLASS = "";

  /** Binary names of annotations, by the method's name and then the class's. */
  private final Map<String, Map<String, Set<String>>> annotations = new HashMap<>();

  void addOnClass(String className, String descriptor) {
    add(className, WHOLE_CLASS, descriptor);
  }

  void add(String className, String method, String descriptor) {
    String annotation = Type.getType(descriptor).getClassName();
    if (!INERT.matcher(annotation).matches()) {
      annotations
          .computeIfAbsent(method, absent -> new TreeMap<>())
          .computeIfAbsent(className.replace('/', '.'), absent -> new TreeSet<>())
          .add(annotation);
    }
  }

  /** Whether the method has an annotation that some proxy might act on. */
  boolean isAnnotated(MethodDescription method, TypeResolver types) {
    return !around(method, method.getName(), types).isEmpty();
  }

  /** An annotation that asks for advice on the method, or null if none is known to. */
  @Nullable String adviceOn(MethodDescription method, TypeResolver types) {
    return Stream.of(method.getName(), WHOLE_CLASS)
        .flatMap(name -> around(method, name, types).stream())
        .filter(annotation -> advises(annotation, new HashSet<>()))
        .findFirst()
        .orElse(null);
  }

  /** An annotation advises by its name, or by one that it bears. */
  private boolean advises(String annotation, Set<String> seen) {
    String simple =
        annotation.substring(
            Math.max(annotation.lastIndexOf('.'), annotation.lastIndexOf('$')) + 1);
    return ADVISING.matcher(simple).find()
        || (seen.add(annotation)
            && annotations
                .getOrDefault(WHOLE_CLASS, Map.of())
                .getOrDefault(annotation, Set.of())
                .stream()
                .anyMatch(meta -> advises(meta, seen)));
  }

  /** Those in the method's class, its supertypes and its subtypes, which inherit its overload. */
  private List<String> around(MethodDescription method, String name, TypeResolver types) {
    TypeDescription owner = method.getDeclaringType().asErasure();
    Set<String> supertypes = types.supertypes(owner);
    List<String> found = new ArrayList<>();
    annotations
        .getOrDefault(name, Map.of())
        .forEach((className, borne) -> {
          TypeDescription other = types.find(className);
          if (supertypes.contains(className)
              || (other != null && types.supertypes(other).contains(owner.getName()))) {
            found.addAll(borne);
          }
        });
    return found;
  }
}
