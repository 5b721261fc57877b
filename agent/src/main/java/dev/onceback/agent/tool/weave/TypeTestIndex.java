package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.internal.description.ClassNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.bytebuddy.description.type.TypeDescription;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * What a library's code may find out about a callback's class. A woven wrapper has the declared
 * type and no other, so the runtime passes on a callback that is also one of the types tested here.
 *
 * <p>A class's library is its own input, with the classes of the same vendor in the others.
 */
final class TypeTestIndex {
  /** The tests of the classes that one vendor has in one input. */
  private static final class Tests extends MethodVisitor {
    final Set<String> types = new HashSet<>();
    final Set<String> reflection = new HashSet<>();
    final List<ArchiveEntry> classes = new ArrayList<>();

    Tests() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      if (opcode == Opcodes.CHECKCAST || opcode == Opcodes.INSTANCEOF) {
        add(type);
      }
    }

    /** As in {@code Closeable.class.isInstance(callback)}. */
    @Override
    public void visitLdcInsn(Object value) {
      if (value instanceof Type type && type.getSort() == Type.OBJECT) {
        add(type.getInternalName());
      }
    }

    /** A switch over types. */
    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      Stream.of(arguments).forEach(this::visitLdcInsn);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      if (owner.equals("java/lang/Class")) {
        reflection.add(name);
      }
    }

    private void add(String type) {
      if (!type.startsWith("[")) {
        types.add(type.replace('/', '.'));
      }
    }
  }

  private final Map<String, Map<String, Tests>> byInputAndVendor = new HashMap<>();

  /** Made only for a library that reads type arguments at all, since it takes a second reading. */
  private final Map<List<Tests>, ClassInspections> inspections = new HashMap<>();

  /** Gives the visitor for the methods of one class. */
  MethodVisitor visitorFor(ClassPathRoot input, String className) {
    return testsOf(input, className);
  }

  /** Notes a class whose file has proved to be readable. */
  void add(ClassPathRoot input, String className, ArchiveEntry file) {
    testsOf(input, className).classes.add(file);
  }

  private Tests testsOf(ClassPathRoot input, String className) {
    return byInputAndVendor
        .computeIfAbsent(input.label(), absent -> new HashMap<>())
        .computeIfAbsent(ClassNames.vendorOf(className), absent -> new Tests());
  }

  private Stream<Tests> around(ClassPathRoot input, String className) {
    String vendor = ClassNames.vendorOf(className);
    return byInputAndVendor.entrySet().stream()
        .flatMap(each ->
            each.getKey().equals(input.label())
                ? each.getValue().values().stream()
                : Stream.ofNullable(each.getValue().get(vendor)));
  }

  /** The binary names of the tested types that a callback could be, beyond its declared type. */
  Set<String> testedBeside(
      TypeDescription declared, ClassPathRoot input, String className, TypeResolver types) {
    Set<String> implied = types.supertypes(declared);
    return around(input, className)
        .flatMap(tests -> tests.types.stream())
        .distinct()
        .filter(name -> !implied.contains(name))
        .filter(name -> {
          TypeDescription type = types.find(name);
          return type == null
              || (type.isInterface() && !type.isAnnotation())
              || types.supertypes(type).contains(declared.getName());
        })
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Whether the library could read the type arguments with which a callback has its declared type.
   */
  boolean readsTypeArguments(TypeDescription declared, ClassPathRoot input, String className) {
    String getter = declared.isInterface() ? "getGenericInterfaces" : "getGenericSuperclass";
    return !Generics.variablesOf(declared).isEmpty()
        && around(input, className).anyMatch(tests -> tests.reflection.contains(getter))
        && inspections
            .computeIfAbsent(around(input, className).toList(), TypeTestIndex::inspect)
            .mayInspect(declared.getDescriptor());
  }

  private static ClassInspections inspect(List<Tests> library) {
    return new ClassInspections(
        library.stream().flatMap(tests -> tests.classes.stream()).map(ArchiveEntry::read));
  }
}
