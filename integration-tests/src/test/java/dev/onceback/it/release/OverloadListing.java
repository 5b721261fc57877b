package dev.onceback.it.release;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * A sorted line for each overload of a scan: its owner, name and descriptor; its declaration; and
 * its modifiers and {@code Signature} attribute in a stub jar.
 */
final class OverloadListing {
  static final String ABSENT = "not in the stubs";

  private OverloadListing() {}

  static List<String> of(JsonObject scan, Path stubs) throws IOException {
    List<String> lines = new ArrayList<>();
    try (ZipFile jar = new ZipFile(stubs.toFile())) {
      for (JsonElement element : scan.getAsJsonArray("methods")) {
        if (element.getAsJsonObject().get("overload") instanceof JsonObject overload) {
          String method = element.getAsJsonObject().get("method").getAsString();
          String owner = method.substring(0, method.indexOf('#'));
          String member =
              overload.get("name").getAsString() + overload.get("descriptor").getAsString();
          lines.add(
              String.join(
                  " | ",
                  owner + "#" + member,
                  overload.get("declaration").getAsString(),
                  stubbed(jar, owner, member)));
        }
      }
    }
    return lines.stream().sorted().toList();
  }

  private static String stubbed(ZipFile jar, String owner, String member) throws IOException {
    List<String> found = new ArrayList<>();
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            if (member.equals(name + descriptor)) {
              found.add(
                  Modifier.toString(access & Modifier.methodModifiers())
                      + ((access & Opcodes.ACC_VARARGS) == 0 ? "" : " varargs")
                      + ((access & Opcodes.ACC_SYNTHETIC) == 0 ? "" : " synthetic")
                      + " "
                      + signature
                      + (thrown == null ? "" : " throws " + String.join(", ", thrown)));
            }
            return null;
          }
        };
    new ClassReader(jar.getInputStream(jar.getEntry(owner.replace('.', '/') + ".class")))
        .accept(visitor, ClassReader.SKIP_CODE);
    return found.isEmpty() ? ABSENT : found.get(0);
  }
}
