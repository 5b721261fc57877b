package dev.onceback.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/** Compares the reflection that the runtime really does with GraalVM's metadata. */
public final class ReflectionTrace {
  private static final String LOOK_UP = "get(Declared)?(Method|Field|Constructor)s?";

  private ReflectionTrace() {}

  /** A runtime jar that prints each class that it loads by name, or asks for a member. */
  public static Path tracingRuntime() throws IOException {
    Path copy = Build.scratch("tracing").resolve("onceback-runtime.jar");
    try (ZipFile jar = new ZipFile(Build.RUNTIME.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        byte[] content = jar.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(entry.getName().endsWith(".class") ? traced(content) : content);
      }
    }
    return copy;
  }

  /** The classes that such a runtime has printed, but for lambdas, which have no name to list. */
  public static Set<String> reachedIn(Run run) {
    Set<String> types = new TreeSet<>();
    run.err()
        .lines()
        .filter(line -> line.matches("(class|interface) [^ /]+"))
        .forEach(line -> types.add(line.split(" ", 2)[1]));
    return types;
  }

  /** The types that the metadata of these jars names. */
  public static Set<String> listedIn(Path... jars) throws IOException {
    Set<String> types = new TreeSet<>();
    for (Path path : jars) {
      try (ZipFile jar = new ZipFile(path.toFile())) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          if (entry.getName().matches("META-INF/native-image/.+/reachability-metadata.json")) {
            String json = new String(jar.getInputStream(entry).readAllBytes(), UTF_8);
            for (JsonElement each :
                JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("reflection")) {
              JsonElement type = each.getAsJsonObject().get("type");
              types.add(type.isJsonPrimitive() ? type.getAsString() : type.toString());
            }
          }
        }
      }
    }
    return types;
  }

  private static byte[] traced(byte[] classFile) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] exceptions) {
            return new Tracer(super.visitMethod(access, name, type, signature, exceptions));
          }
        };
    new ClassReader(classFile).accept(visitor, 0);
    return writer.toByteArray();
  }

  private static final class Tracer extends MethodVisitor {
    /**
     * What copies a call's receiver to the top of the stack, by the number of arguments above it.
     */
    private static final List<List<Integer>> COPY_RECEIVER =
        List.of(
            List.of(Opcodes.DUP),
            List.of(Opcodes.DUP2, Opcodes.POP),
            List.of(Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2));

    Tracer(MethodVisitor target) {
      super(Opcodes.ASM9, target);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String type, boolean onInterface) {
      boolean ofClass = owner.equals("java/lang/Class");
      if (ofClass && name.matches(LOOK_UP)) {
        COPY_RECEIVER.get(Type.getArgumentCount(type)).forEach(this::visitInsn);
        print();
      }
      super.visitMethodInsn(opcode, owner, name, type, onInterface);
      if (ofClass && name.equals("forName")) {
        visitInsn(Opcodes.DUP);
        print();
      }
    }

    private void print() {
      visitFieldInsn(Opcodes.GETSTATIC, "java/lang/System", "err", "Ljava/io/PrintStream;");
      visitInsn(Opcodes.SWAP);
      super.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, "java/io/PrintStream", "println", "(Ljava/lang/Object;)V", false);
    }
  }
}
