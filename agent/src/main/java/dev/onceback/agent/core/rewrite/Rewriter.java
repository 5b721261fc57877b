package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.ClassFile;
import dev.onceback.agent.core.match.MethodInfo;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.core.match.TypePool;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodTooLargeException;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a {@link Plan} on a class file. Methods that it does not touch are copied as they
 * are.
 */
public final class Rewriter {
  private static final int OLDEST_VERSION = Opcodes.V1_5;

  /** Gives each callback method the number by which rewritten code refers to it. */
  public interface Sites {
    int numberOf(CallbackMethod method);
  }

  private Rewriter() {}

  /**
   * Whether the class has overloads that have lost their mark, as when the JVM rebuilds its file.
   */
  public static boolean hasUnmarkedOverloads(ClassFile file) {
    for (MethodInfo method : file.methods()) {
      if (method.is(Opcodes.ACC_SYNTHETIC) && method.alreadyGuarded()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Rewrites a class for a running agent. Rewriting the result again changes nothing.
   *
   * @return null if there is nothing to change
   * @throws RuntimeException if the class cannot be rewritten, with the reason
   */
  public static byte @Nullable [] rewrite(
      byte[] original, Plan plan, TypePool pool, Sites sites, boolean guards, boolean overloads) {
    List<CallbackMethod> guarded = new ArrayList<>();
    for (CallbackMethod method : plan.methods()) {
      if (guards && method.method().hasBody() && !method.method().alreadyGuarded()) {
        guarded.add(method);
      }
    }
    boolean adds = overloads && plan.hasOverloads();
    return guarded.isEmpty() && !adds
        ? null
        : apply(original, plan, pool, guarded, adds, sites, "");
  }

  /** Why adding a method could change what the class already does, or null if it cannot. */
  public static @Nullable String riskOfOverloads(byte[] original, ClassFile file, TypePool pool) {
    String missing = missingAmong(pool.supertypes(file), file.name(), pool);
    if (missing != null) {
      return "its supertype " + missing + " cannot be read, and may have methods of their names";
    }
    return needsPinning(file, pool) && !SerialVersion.canPin(new ClassReader(original))
        ? SerialVersion.MISDECLARED
        : null;
  }

  private static @Nullable String missingAmong(Set<String> names, String except, TypePool pool) {
    for (String name : names) {
      if (!name.equals(except) && pool.find(name) == null) {
        return name.replace('/', '.');
      }
    }
    return null;
  }

  /**
   * Adds placeholders for a class's overloads, for a compiler to see.
   *
   * @param flag the JVM flag that a placeholder tells its caller to add
   * @return null if the class gains no overload
   * @throws RuntimeException if the class cannot be rewritten, with the reason
   */
  public static byte @Nullable [] stub(byte[] original, Plan plan, TypePool pool, String flag) {
    return plan.hasOverloads() ? apply(original, plan, pool, List.of(), true, null, flag) : null;
  }

  private static byte[] apply(
      byte[] original,
      Plan plan,
      TypePool pool,
      List<CallbackMethod> guarded,
      boolean adds,
      @Nullable Sites sites,
      String flag) {
    ClassFile file = plan.file();
    if (file.version() < OLDEST_VERSION) {
      throw new IllegalArgumentException("its class file is older than Java 5");
    }
    ClassReader reader = new ClassReader(original);
    // A default method needs version 52, and that needs frames, which an old initialiser lacks.
    boolean raise = adds && file.isInterface() && file.version() < Opcodes.V1_8;
    ClassWriter writer =
        new PoolWriter(raise ? null : reader, raise ? ClassWriter.COMPUTE_FRAMES : 0, pool);
    Long serialVersion = adds && needsPinning(file, pool) ? SerialVersion.toPin(reader) : null;
    reader.accept(
        new Editor(writer, plan, guarded, adds, raise, serialVersion, sites, flag),
        raise ? ClassReader.SKIP_FRAMES : ClassReader.EXPAND_FRAMES);
    try {
      return writer.toByteArray();
    } catch (MethodTooLargeException e) {
      throw new IllegalStateException(
          "its method " + e.getMethodName() + " would be too large for the JVM", e);
    }
  }

  /**
   * Enums and records have a fixed default, whatever their methods. An interface's counts when its
   * {@code Class} is serialized.
   */
  private static boolean needsPinning(ClassFile file, TypePool pool) {
    return !file.is(Opcodes.ACC_ENUM | Opcodes.ACC_RECORD) && pool.mayBeSerializable(file);
  }

  private static final class Editor extends ClassVisitor {
    private final Plan plan;
    private final List<CallbackMethod> guarded;
    private final boolean adds;
    private final boolean raise;
    private final @Nullable Long serialVersion;
    private final @Nullable Sites sites;
    private final String flag;
    private final boolean hasFrames;

    /** The names and descriptors of the overloads that an earlier agent flag has added. */
    private final Set<String> present = new HashSet<>();

    Editor(
        ClassVisitor target,
        Plan plan,
        List<CallbackMethod> guarded,
        boolean adds,
        boolean raise,
        @Nullable Long serialVersion,
        @Nullable Sites sites,
        String flag) {
      super(Opcodes.ASM9, target);
      this.plan = plan;
      this.guarded = guarded;
      this.adds = adds;
      this.raise = raise;
      this.serialVersion = serialVersion;
      this.sites = sites;
      this.flag = flag;
      this.hasFrames = plan.file().version() >= Opcodes.V1_6;
    }

    @Override
    public void visit(
        int version,
        int access,
        String name,
        @Nullable String signature,
        @Nullable String superName,
        String[] interfaces) {
      int modernAccess = (access | Opcodes.ACC_ABSTRACT) & ~Opcodes.ACC_SUPER;
      super.visit(
          raise ? Opcodes.V1_8 : version,
          raise ? modernAccess : access,
          name,
          signature,
          superName,
          interfaces);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      for (CallbackMethod method : adds ? plan.methods() : List.<CallbackMethod>of()) {
        Overload overload = method.overload();
        if (overload != null
            && overload.name().equals(name)
            && overload.descriptor().equals(descriptor)) {
          // A placeholder, or a working copy: the plan avoids every other method.
          if (sites == null || (access & Opcodes.ACC_SYNTHETIC) == 0) {
            return null;
          }
          present.add(name + descriptor);
        }
      }
      int flags = raise && name.equals("<clinit>") ? Opcodes.ACC_STATIC : access; // Once optional.
      MethodVisitor target = super.visitMethod(flags, name, descriptor, signature, exceptions);
      for (CallbackMethod method : guarded) {
        if (sites != null
            && method.method().name().equals(name)
            && method.method().descriptor().equals(descriptor)) {
          return new GuardedBody(target, method, sites.numberOf(method), hasFrames);
        }
      }
      return target;
    }

    @Override
    public void visitEnd() {
      if (serialVersion != null) {
        int visibility = plan.file().isInterface() ? Opcodes.ACC_PUBLIC : Opcodes.ACC_PRIVATE;
        int access = visibility | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
        cv.visitField(access, SerialVersion.FIELD, "J", null, serialVersion).visitEnd();
      }
      for (CallbackMethod method : plan.methods()) {
        Overload overload = method.overload();
        if (!adds
            || overload == null
            || present.contains(overload.name() + overload.descriptor())) {
          continue;
        }
        OverloadWriter writer = new OverloadWriter(method, overload);
        if (sites != null) {
          writer.write(cv, sites.numberOf(method), hasFrames);
        } else {
          writer.writePlaceholder(
              cv,
              plan.file().name().replace('/', '.')
                  + "#"
                  + overload.name()
                  + " is an Onceback placeholder. Run the JVM with "
                  + flag);
        }
      }
      super.visitEnd();
    }
  }

  /** Computes frames from class files, where ASM would load the classes. */
  private static final class PoolWriter extends ClassWriter {
    private final TypePool pool;

    PoolWriter(@Nullable ClassReader original, int flags, TypePool pool) {
      super(original, flags);
      this.pool = pool;
    }

    @Override
    protected String getCommonSuperClass(String first, String second) {
      for (String name : List.of(first, second)) {
        String missing = missingAmong(pool.supertypes(name), "", pool);
        if (missing != null) {
          throw new IllegalStateException("the class " + missing + " is missing");
        }
      }
      for (String candidate : pool.supertypes(first)) {
        ClassFile file = pool.find(candidate);
        if (file != null && !file.isInterface() && pool.supertypes(second).contains(candidate)) {
          return candidate;
        }
      }
      return Code.OBJECT;
    }
  }
}
