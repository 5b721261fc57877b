package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.ClassFile;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.stream.Collectors;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** Takes placeholders out again, so that a stub of a stub offers only what its own rules add. */
public final class Placeholders {
  private Placeholders() {}

  /** Returns its argument if that has none, or cannot be parsed. */
  public static byte[] strip(byte[] classFile) {
    if (!new String(classFile, StandardCharsets.ISO_8859_1).contains(ClassFile.OVERLOAD_MARK)) {
      return classFile;
    }
    try {
      Set<String> original =
          ClassFile.read(classFile, false).methods().stream()
              .map(method -> method.name() + method.descriptor())
              .collect(Collectors.toSet());
      ClassReader reader = new ClassReader(classFile);
      ClassWriter writer = new ClassWriter(reader, 0);
      reader.accept(
          new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                int access,
                String name,
                String descriptor,
                @Nullable String signature,
                String @Nullable [] exceptions) {
              return original.contains(name + descriptor)
                  ? super.visitMethod(access, name, descriptor, signature, exceptions)
                  : null;
            }
          },
          0);
      return writer.toByteArray();
    } catch (RuntimeException damagedOrTooNew) {
      return classFile;
    }
  }
}
