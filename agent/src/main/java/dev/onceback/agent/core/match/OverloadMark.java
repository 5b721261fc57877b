package dev.onceback.agent.core.match;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The invisible annotation on every overload that Onceback writes, placeholders included. */
public final class OverloadMark {
  public static final String DESCRIPTOR = "Ldev/onceback/Overload;";

  /** Ends the name of the class that holds a woven class's sites. */
  public static final String COMPANION = "$$OncebackSites";

  private OverloadMark() {}

  /**
   * Whether {@code weave} wrote a class. Its overloads are then its API, which code has been
   * compiled against, and no other rules may replace them.
   */
  public static boolean isWoven(byte[] classFile) {
    return new String(classFile, StandardCharsets.ISO_8859_1).contains(COMPANION);
  }

  /** Takes the marked methods out. Returns its argument if that has none, or cannot be parsed. */
  public static byte[] strip(byte[] classFile) {
    try {
      Set<String> marked = methodsIn(classFile);
      return marked.isEmpty() ? classFile : without(classFile, marked);
    } catch (RuntimeException damagedOrTooNew) {
      return classFile;
    }
  }

  /** The names and descriptors of the marked methods. */
  public static Set<String> methodsIn(byte[] classFile) {
    Set<String> marked = new HashSet<>();
    if (new String(classFile, StandardCharsets.ISO_8859_1).contains(DESCRIPTOR)) {
      new ClassReader(classFile).accept(new Filter(null, marked), ClassReader.SKIP_CODE);
    }
    return marked;
  }

  /** Takes methods out, by their names and descriptors. */
  public static byte[] without(byte[] classFile, Set<String> methods) {
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new Filter(writer, new HashSet<>(methods)), 0);
    return writer.toByteArray();
  }

  /** Notes the marked methods, and drops those noted in an earlier pass. */
  private static final class Filter extends ClassVisitor {
    private final Set<String> marked;

    Filter(@Nullable ClassVisitor target, Set<String> marked) {
      super(Opcodes.ASM9, target);
      this.marked = marked;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      if (marked.contains(name + descriptor)) {
        return null;
      }
      return new MethodVisitor(
          api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
        @Override
        public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
          if (type.equals(DESCRIPTOR)) {
            marked.add(name + descriptor);
          }
          return super.visitAnnotation(type, visible);
        }
      };
    }
  }
}
