package dev.onceback.agent.core.match;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Builds a {@link ClassFile}. */
final class ClassFileReader extends ClassVisitor {
  private final List<MethodInfo> methods = new ArrayList<>();
  private final Set<String> testedTypes = new HashSet<>();
  private final List<String> nestedClasses = new ArrayList<>();
  private String name = "";
  private int version;
  private int access;
  private Signature signature = new Signature("", List.of(), List.of(), JavaType.Named.OBJECT);
  private boolean stateful;
  private boolean sealed;

  ClassFileReader() {
    super(Opcodes.ASM9);
  }

  ClassFile result() {
    return new ClassFile(
        name, version, access, signature, methods, stateful, sealed, testedTypes, nestedClasses);
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String generic,
      @Nullable String superName,
      String[] interfaces) {
    this.version = version & 0xffff;
    this.access = access;
    this.name = name;
    List<JavaType> supertypes = new ArrayList<>();
    if (superName != null) {
      supertypes.add(JavaType.Named.raw(superName));
    }
    for (String implemented : interfaces) {
      supertypes.add(JavaType.Named.raw(implemented));
    }
    signature =
        generic == null
            ? new Signature("", List.of(), supertypes, JavaType.Named.OBJECT)
            : merge(generic, supertypes);
  }

  /**
   * Trusts the generic signature only where it agrees with the class file; tools let it go stale.
   */
  private static Signature merge(String generic, List<JavaType> supertypes) {
    try {
      Signature parsed = Signature.parse(generic, List.of());
      for (int i = 0; i < Math.min(supertypes.size(), parsed.types().size()); i++) {
        if (parsed.types().get(i).descriptor().equals(supertypes.get(i).descriptor())) {
          supertypes.set(i, parsed.types().get(i));
        }
      }
      return new Signature(parsed.formals(), parsed.variables(), supertypes, JavaType.Named.OBJECT);
    } catch (IllegalArgumentException malformed) {
      return new Signature("", List.of(), supertypes, JavaType.Named.OBJECT);
    }
  }

  @Override
  public void visitInnerClass(
      String inner, @Nullable String outer, @Nullable String simpleName, int innerAccess) {
    if (inner.startsWith(name + "$")) {
      nestedClasses.add(inner);
    }
  }

  @Override
  public void visitPermittedSubclass(String subclass) {
    sealed = true;
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String generic,
      @Nullable Object value) {
    stateful |= (access & Opcodes.ACC_STATIC) == 0;
    return null;
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String generic,
      String @Nullable [] exceptions) {
    MethodInfo method = new MethodInfo(access, name, descriptor, generic, signature.variables());
    methods.add(method);
    return new Body(method);
  }

  private final class Body extends MethodVisitor {
    private final MethodInfo method;

    Body(MethodInfo method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
      if (descriptor.equals(ClassFile.OVERLOAD_MARK)) {
        methods.remove(method);
      }
      return null;
    }

    @Override
    public void visitParameter(@Nullable String name, int access) {
      method.declaredNames.add(name);
    }

    @Override
    public void visitLocalVariable(
        String name,
        String descriptor,
        @Nullable String generic,
        Label start,
        Label end,
        int slot) {
      method.slotNames.putIfAbsent(slot, name);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      if (opcode == Opcodes.INSTANCEOF || opcode == Opcodes.CHECKCAST) {
        testedTypes.add(type);
      }
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean onInterface) {
      method.alreadyGuarded |= owner.equals(ClassFile.BRIDGE);
      method.calls.add(new String[] {owner, name});
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      method.maxLocals = maxLocals;
    }
  }
}
