package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import net.bytebuddy.description.type.TypeDescription;

/**
 * Sorts the callbacks that one method may be given into those for which there is a wrapper, and
 * those that the runtime will pass on. {@code CallbackSurplus} applies the result to each class.
 */
final class CallbackKinds {
  private static final int MOST_NAMES = 3;

  final List<DeclaredWrapper> wrappers = new ArrayList<>();

  /** The types beyond the declared one that the library could ask a callback for. */
  final Set<String> tested = new TreeSet<>();

  /** The library's classes that a callback may extend and still be wrapped. */
  final Set<String> skeletons = new TreeSet<>();

  /** What holds for each kind that is passed on, worded to follow "if it". */
  final List<String> passedOn = new ArrayList<>();

  boolean readsGenerics;

  private final CallbackMethod method;
  private final TypeDescription host;
  private final ClassPathRoot input;
  private final TypeResolver types;
  private final LibraryIndex index;

  CallbackKinds(
      CallbackMethod method,
      TypeDescription host,
      ClassPathRoot input,
      TypeResolver types,
      LibraryIndex index)
      throws UnweavableException {
    this.method = method;
    this.host = host;
    this.input = input;
    this.types = types;
    this.index = index;
    for (int slot = 0; slot < method.shape().slots().size(); slot++) {
      sort(slot);
    }
  }

  private void sort(int slot) throws UnweavableException {
    DeclaredWrapperPlanner planner =
        new DeclaredWrapperPlanner(method.describe(), slot, host, types);
    String name = method.shape().slots().get(slot).type();
    List<DeclaredWrapper> own = planner.wrappers(name);
    wrappers.addAll(own);
    if (own.get(0).inherited().size() >= own.size()) {
      passedOn.add(
          "overrides "
              + (own.size() == 1 ? "any" : "only some")
              + " of the concrete methods of "
              + name);
    }
    TypeDescription declared = Objects.requireNonNull(types.find(name));
    sortTestedTypes(declared, planner);
    sortSubclasses(declared);
    if (index.tests().readsTypeArguments(declared, input, host.getName())) {
      readsGenerics = true;
      passedOn.add("is no lambda, since the library may read its type arguments");
    }
  }

  /** A subinterface gets wrappers of its own, so that the library's test finds what it would. */
  private void sortTestedTypes(TypeDescription declared, DeclaredWrapperPlanner planner) {
    Set<String> seen = new TreeSet<>();
    method.handling().testedTypes().forEach(name -> seen.add(name.replace('/', '.')));
    seen.removeAll(types.supertypes(declared));
    tested.addAll(seen);
    List<String> wrapped = new ArrayList<>();
    for (String name : index.tests().testedBeside(declared, input, host.getName(), types)) {
      tested.add(name);
      TypeDescription type = types.find(name);
      if (type == null || !types.supertypes(type).contains(declared.getName())) {
        continue;
      }
      if (type.isInterface() && addWrappers(planner, name)) {
        wrapped.add(name);
      } else if (type.isPublic()) {
        seen.add(name);
      }
    }
    seen.removeAll(wrapped);
    if (!seen.isEmpty()) {
      passedOn.add("is an instance of " + some(seen) + ", which the library tests for");
    }
    if (wrapped.size() > 1) {
      passedOn.add("implements more than one of " + some(wrapped));
    }
  }

  private boolean addWrappers(DeclaredWrapperPlanner planner, String subinterface) {
    try {
      return wrappers.addAll(planner.wrappers(subinterface));
    } catch (UnweavableException listedByTheCaller) {
      return false;
    }
  }

  private void sortSubclasses(TypeDescription declared) {
    if (method.rule().guarantees().wrapsSubclasses()) {
      return;
    }
    List<String> others = new ArrayList<>();
    for (TypeDescription type : index.subclasses().of(declared, input, types)) {
      if (!tested.contains(type.getName())) {
        (index.subclasses().isSkeleton(type, method.shape()) ? skeletons : others)
            .add(type.getName());
      }
    }
    if (!others.isEmpty()) {
      passedOn.add("extends the library's own " + some(others));
    }
  }

  private static String some(Collection<String> names) {
    String first = String.join(", ", names.stream().limit(MOST_NAMES).toList());
    return names.size() > MOST_NAMES
        ? first + " or " + (names.size() - MOST_NAMES) + " more"
        : first.replaceFirst(", (?!.*, )", " or ");
  }
}
