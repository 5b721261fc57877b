package dev.onceback.agent.core.match;

import dev.onceback.internal.shape.Vocabulary;
import dev.onceback.internal.shape.Words;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells, from method descriptors alone, that a class has nothing for a wildcard to take. A wide
 * pattern matches thousands of classes, and this spares most of them Byte Buddy. It may let through
 * a class that has no candidate, and never holds back one that has.
 *
 * <p>It is for the classes of one loader, and reads each type once.
 */
public final class CandidateFilter {
  /** The words by which a class that is not abstract may yet be a callback. */
  static final List<String> ROLES = Vocabulary.words("callback handler listener observer closure");

  private static final int SYNTHETIC = 0x1000;

  /** A callback with more abstract methods than this is beyond any clue. */
  private static final int MOST_METHODS = 12;

  /** Deeper hierarchies are damaged ones, which extend themselves. */
  private static final int DEEPEST = 32;

  private final ClassSource source;
  private final boolean listsAll;
  private final Map<String, Boolean> callbackTypes = new ConcurrentHashMap<>();
  private final Map<String, Boolean> superclasses = new ConcurrentHashMap<>();

  /**
   * One that {@code listsAll} also lets through what could only be passed over, with its reason.
   */
  public CandidateFilter(ClassSource source, boolean listsAll) {
    this.source = source;
    this.listsAll = listsAll;
  }

  /** Whether a class, or a superclass whose methods it inherits, may take a callback. */
  public boolean mayHaveCandidate(byte[] classFile) {
    return mayHaveCandidate(classFile, 0);
  }

  private boolean mayHaveCandidate(byte[] classFile, int depth) {
    try {
      ClassHeader header = new ClassHeader(classFile);
      List<String> supertypes = header.supertypes();
      return declaresCandidate(header)
          || (!supertypes.isEmpty() && superclassMayHaveCandidate(supertypes.get(0), depth));
    } catch (IndexOutOfBoundsException damaged) {
      return true; // The planner says so.
    }
  }

  /** Whether one of a class's own methods may take a callback. */
  boolean declaresCandidate(ClassHeader header) {
    for (ClassHeader.Method method : header.methods()) {
      if (!method.name().startsWith("<") && mayTakeCallback(method.access(), method.descriptor())) {
        return true;
      }
    }
    return false;
  }

  private boolean superclassMayHaveCandidate(String name, int depth) {
    Boolean known =
        (name.startsWith("java/") || depth > DEEPEST) ? Boolean.FALSE : superclasses.get(name);
    if (known == null) {
      byte[] classFile = source.find(name);
      known = classFile != null && mayHaveCandidate(classFile, depth + 1);
      superclasses.put(name, known);
    }
    return known;
  }

  /** Whether a wildcard could take a method with these flags and this descriptor. */
  boolean mayTakeCallback(int access, String descriptor) {
    if ((!listsAll && !Modifier.isPublic(access)) || (access & SYNTHETIC) != 0) {
      return false;
    }
    for (int at = 1; descriptor.charAt(at) != ')'; at++) {
      if (descriptor.charAt(at) == 'L') {
        int end = descriptor.indexOf(';', at);
        if (descriptor.charAt(at - 1) != '[' && mayBeCallback(descriptor.substring(at + 1, end))) {
          return true;
        }
        at = end;
      }
    }
    return false;
  }

  private boolean mayBeCallback(String type) {
    Boolean known = callbackTypes.get(type);
    if (known == null) {
      known =
          !type.equals("java/lang/String") && !type.equals("java/lang/Object") && readType(type);
      callbackTypes.put(type, known);
    }
    return known;
  }

  private boolean readType(String type) {
    byte[] classFile = source.find(type);
    if (classFile == null) {
      return true; // The planner may have to say that it cannot be read.
    }
    ClassHeader header = new ClassHeader(classFile);
    int access = header.access();
    boolean named = Words.ofType(type.replace('/', '.')).hasAny(ROLES);
    if (Modifier.isFinal(access) || (type.startsWith("java/") && !Modifier.isInterface(access))) {
      return false;
    }
    if (named || !Modifier.isAbstract(access)) {
      return named;
    }
    Map<String, ClassHeader.Method> methods = new HashMap<>();
    addMethods(header, methods, 0);
    int abstracts = 0;
    boolean anyVoid = false;
    int progress = 0;
    boolean failure = false;
    boolean ending = false;
    for (ClassHeader.Method method : methods.values()) {
      boolean isAbstract = Modifier.isAbstract(method.access());
      boolean isVoid = method.descriptor().endsWith(")V");
      abstracts += isAbstract ? 1 : 0;
      anyVoid |= isAbstract && isVoid;
      progress += (isAbstract && Vocabulary.meansProgress(method.name())) ? 1 : 0;
      failure |= isVoid && Vocabulary.meansFailure(method.name());
      ending |= isAbstract && isVoid && mayEndCall(method);
    }
    if (abstracts > MOST_METHODS) {
      return false;
    }
    // Kotlin's and Scala's functions return an Object, which only their signatures show to be Unit.
    boolean mayReturnUnit = type.startsWith("kotlin/") || type.startsWith("scala/");
    return failure
        || ending
        || (anyVoid && (listsAll || abstracts - progress <= 1))
        || (abstracts == 1 && (listsAll || mayReturnUnit));
  }

  /** A callback with several methods needs one that is named for an outcome, or takes an error. */
  private static boolean mayEndCall(ClassHeader.Method method) {
    String descriptor = method.descriptor();
    return Vocabulary.meansSuccess(method.name())
        || descriptor.contains("Throwable;")
        || descriptor.contains("Exception;")
        || descriptor.contains("Error;");
  }

  /** Adds a type's instance methods, each before those that it overrides. */
  private void addMethods(ClassHeader type, Map<String, ClassHeader.Method> methods, int depth) {
    for (ClassHeader.Method method : type.methods()) {
      if (!Modifier.isStatic(method.access())
          && !List.of("equals", "hashCode", "toString").contains(method.name())) {
        methods.putIfAbsent(method.name() + method.descriptor(), method);
      }
    }
    for (String supertype : depth < DEEPEST ? type.supertypes() : List.<String>of()) {
      byte[] classFile = supertype.equals("java/lang/Object") ? null : source.find(supertype);
      if (classFile != null) {
        addMethods(new ClassHeader(classFile), methods, depth + 1);
      }
    }
  }
}
