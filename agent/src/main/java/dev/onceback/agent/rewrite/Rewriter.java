package dev.onceback.agent.rewrite;

import dev.onceback.agent.match.CallbackMethod;
import dev.onceback.agent.match.ClassFile;
import dev.onceback.agent.match.Overload;
import dev.onceback.agent.match.Plan;
import dev.onceback.agent.match.TypePool;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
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
    return writer.toByteArray();
  }

  /** Enums and records have a fixed default, whatever their methods. */
  private static boolean needsPinning(ClassFile file, TypePool pool) {
    return !file.isInterface()
        && !file.is(Opcodes.ACC_ENUM | Opcodes.ACC_RECORD)
        && pool.mayBeSerializable(file);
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
          return null; // A placeholder, or an earlier copy: the plan avoids every other method.
        }
      }
      MethodVisitor target = super.visitMethod(access, name, descriptor, signature, exceptions);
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
        int access =
            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
        cv.visitField(access, SerialVersion.FIELD, "J", null, serialVersion).visitEnd();
      }
      for (CallbackMethod method : plan.methods()) {
        Overload overload = method.overload();
        if (!adds || overload == null) {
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
      for (String candidate : pool.supertypes(first)) {
        ClassFile file = pool.find(candidate);
        if (file == null) {
          throw new IllegalStateException(
              "the class " + candidate.replace('/', '.') + " is missing");
        }
        if (!file.isInterface() && pool.supertypes(second).contains(candidate)) {
          return candidate;
        }
      }
      return Code.OBJECT;
    }
  }
}
