package dev.onceback.agent.tool.kotlin;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.ClassPath;
import dev.onceback.agent.tool.survey.Diagnostics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** Declares the placeholders of a Kotlin class in its metadata, each modelled on its original. */
public final class KotlinOverloads {
  private static final String SUFFIX = "Future";

  private final ClassPath classes;
  private final KotlinNames names;
  private final Diagnostics remarks;

  /**
   * The function behind a method.
   *
   * @param parameters for each of the method's parameters, the position of the function's; {@link
   *     #IMPLICIT} for a receiver or a context
   */
  private record Source(KotlinFunction function, List<Integer> parameters) {
    static final int IMPLICIT = -1;
  }

  public KotlinOverloads(ClassPath classes, TypeResolver types, Diagnostics remarks) {
    this.classes = classes;
    this.names = new KotlinNames(classes, types);
    this.remarks = remarks;
  }

  /** Undoes {@link #declare}. Returns its argument if there is nothing to undo. */
  public static byte[] withdraw(byte[] classFile) {
    try {
      KotlinMetadata metadata = KotlinMetadata.read(classFile);
      return metadata != null && metadata.hadOverloads()
          ? metadata.writeInto(classFile)
          : classFile;
    } catch (RuntimeException damagedOrTooNew) {
      return classFile;
    }
  }

  /**
   * Takes a class that has the plan's placeholders, and returns it as it is unless it is Kotlin's.
   */
  public byte[] declare(byte[] stub, Plan plan) {
    try {
      KotlinMetadata metadata = KotlinMetadata.read(stub);
      if (metadata == null) {
        return stub;
      }
      for (CallbackMethod method : plan.methods()) {
        Overload overload = method.overload();
        Source source = overload == null ? null : sourceOf(method.method(), metadata);
        if (overload != null && source != null) {
          declare(method, overload, source, metadata);
        }
      }
      return metadata.writeInto(stub);
    } catch (ArchiveException e) {
      throw e;
    } catch (RuntimeException damaged) {
      remarks.warn(
          "The Kotlin metadata of "
              + plan.file().name()
              + " cannot be read, so only Java sees its overloads.");
      return stub;
    }
  }

  private void declare(
      CallbackMethod method, Overload overload, Source source, KotlinMetadata metadata) {
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < source.parameters().size(); i++) {
      boolean implicit = source.parameters().get(i) == Source.IMPLICIT;
      if (implicit && !overload.kept().contains(i)) {
        return; // An extension of the callback itself.
      }
      if (!implicit && overload.kept().contains(i)) {
        kept.add(source.parameters().get(i));
      }
    }
    KotlinFunction original = source.function();
    String name = nameOf(method, overload, original, kept, metadata);
    if (name == null) {
      return;
    }
    List<String> markers = new ArrayList<>();
    if (method.owner().isInterface()) {
      // Or a Kotlin class that implements it would be made to call a missing DefaultImpls.
      markers.add("Lkotlin/jvm/JvmDefault;");
    } else if (method.method().isStatic() && metadata.isClass() && !metadata.isValueClass()) {
      markers.add("Lkotlin/jvm/JvmStatic;");
    }
    KotlinTypes types =
        new KotlinTypes(metadata.strings(), typeParametersOf(original, method.owner()));
    metadata.add(
        original.keeping(kept).declare(name, overload, types.nonNull(overload.result())),
        overload.name() + overload.descriptor(),
        markers);
  }

  /**
   * Null for a method that Kotlin does not call, such as a setter, or calls as a suspend function.
   */
  private static @Nullable Source sourceOf(MethodDescription method, KotlinMetadata metadata) {
    List<Type> wanted = List.of(Type.getArgumentTypes(method.getDescriptor()));
    Source best = null;
    for (KotlinFunction function : metadata.functions()) {
      if (!function.jvmName().equals(method.getName()) || function.isSuspend()) {
        continue;
      }
      int implicit =
          function.implicitParameters() + (metadata.isValueClass() && method.isStatic() ? 1 : 0);
      List<Type> types = new ArrayList<>(function.jvmParameters());
      List<Integer> positions = new ArrayList<>(Collections.nCopies(implicit, Source.IMPLICIT));
      IntStream.range(0, function.arity()).forEach(positions::add);
      if (positions.size() != types.size()) {
        continue; // A compiler plugin has added parameters.
      }
      // JvmOverloads makes further methods, by leaving out defaults from the right.
      for (int i = function.arity() - 1; i >= 0 && types.size() > wanted.size(); i--) {
        if (function.hasDefault(i)) {
          types.remove(implicit + i);
          positions.remove(/* index */ implicit + i);
        }
      }
      if (types.equals(wanted) && (best == null || function.arity() < best.function().arity())) {
        best = new Source(function, positions);
      }
    }
    return best;
  }

  /** The overload's own name, unmangled, unless existing source could bind to that. */
  private @Nullable String nameOf(
      CallbackMethod method,
      Overload overload,
      KotlinFunction original,
      List<Integer> kept,
      KotlinMetadata metadata) {
    String jvmName = original.jvmName();
    boolean mangled =
        jvmName.startsWith(original.name() + "-") || jvmName.startsWith(original.name() + "$");
    String plain = mangled ? overload.name().replace(jvmName, original.name()) : overload.name();
    KotlinFunction shorter = original.keeping(kept);
    for (String name : List.of(plain, plain + SUFFIX)) {
      if (!(name.equals(original.name()) && couldPassFor(original, kept, overload))
          && !names.isTaken(name, shorter, original, method.owner().getName(), metadata)) {
        if (!name.equals(plain)) {
          remarks.warn(
              "In Kotlin the overload of "
                  + method.id()
                  + " is "
                  + name
                  + ": "
                  + plain
                  + " is taken.");
        }
        return name;
      }
    }
    remarks.warn(
        "Only Java sees the overload of " + method.id() + ": in Kotlin its name is taken.");
    return null;
  }

  /**
   * Whether a call of the original could be read as one of its overload: one that leaves the
   * callback out, or whose trailing lambda suits the overload's last parameter.
   */
  private static boolean couldPassFor(
      KotlinFunction original, List<Integer> kept, Overload overload) {
    if (IntStream.range(0, original.arity())
        .allMatch(i -> kept.contains(i) || original.hasDefault(i))) {
      return true;
    }
    if (kept.isEmpty() || !original.overlaps(original.keeping(kept))) {
      return false;
    }
    TypeDescription last = overload.parameters().get(overload.parameters().size() - 1).asErasure();
    return last.isInterface() || last.represents(Object.class);
  }

  private Map<String, Integer> typeParametersOf(KotlinFunction function, TypeDescription owner) {
    Map<String, Integer> ids = new HashMap<>(function.typeParameters());
    for (TypeDescription type = owner; type != null; type = type.getDeclaringType()) {
      byte[] classFile = classes.find(type.getInternalName());
      KotlinMetadata metadata = classFile == null ? null : KotlinMetadata.read(classFile);
      if (metadata != null) {
        metadata.typeParameters().forEach(ids::putIfAbsent);
      }
    }
    return ids;
  }
}
