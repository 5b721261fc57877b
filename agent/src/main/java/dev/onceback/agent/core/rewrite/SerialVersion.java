package dev.onceback.agent.core.rewrite;

import static net.bytebuddy.matcher.ElementMatchers.isPrivate;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.not;

import dev.onceback.agent.core.match.ClassFile;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;

/**
 * Computes a class's default {@code serialVersionUID}, as section 4.6 of the serialization
 * specification defines it. An added method would change it, and stored objects would no longer
 * load.
 */
final class SerialVersion {
  static final String FIELD = "serialVersionUID";
  static final String MISDECLARED =
      "its serialVersionUID is not a static, final long, so the default one cannot be kept";

  private static final int CLASS_FLAGS =
      Modifier.PUBLIC | Modifier.FINAL | Modifier.INTERFACE | Modifier.ABSTRACT;

  private SerialVersion() {}

  /** Whether a field has the name, but is one that serialization ignores. */
  static boolean isMisdeclared(TypeDescription type) {
    for (FieldDescription field : type.getDeclaredFields().filter(named(FIELD))) {
      if (!field.isStatic() || !field.isFinal() || !"JISCB".contains(field.getDescriptor())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the class declares its own. It throws if the class only appears to. */
  static boolean isDeclared(TypeDescription type) {
    if (isMisdeclared(type)) {
      throw new IllegalStateException(MISDECLARED);
    }
    return !type.getDeclaredFields().filter(named(FIELD)).isEmpty();
  }

  static long defaultOf(ClassFile file) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      describe(file, new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new IllegalStateException("its serialVersionUID cannot be computed: " + e, e);
    }
    int[] digest = Sha1.of(bytes.toByteArray());
    return Long.reverseBytes(((long) digest[0] << 32) | Integer.toUnsignedLong(digest[1]));
  }

  private static void describe(ClassFile file, DataOutputStream out) throws IOException {
    TypeDescription type = file.type();
    out.writeUTF(type.getName());
    out.writeInt(
        (type.getModifiers() | (type.isInterface() ? Modifier.ABSTRACT : 0)) & CLASS_FLAGS);
    for (String name :
        type.getInterfaces().asErasures().stream()
            .map(TypeDescription::getName)
            .sorted()
            .toList()) {
      out.writeUTF(name);
    }
    for (FieldDescription field :
        type.getDeclaredFields().stream()
            .sorted(Comparator.comparing(FieldDescription::getName))
            .toList()) {
      if (!field.isPrivate() || !(field.isStatic() || field.isTransient())) {
        write(
            field.getName(),
            field.getModifiers() & Modifier.fieldModifiers(),
            field.getDescriptor(),
            out);
      }
    }
    if (file.code().hasInitialiser()) {
      write("<clinit>", Modifier.STATIC, "()V", out);
    }
    for (MethodDescription method :
        type.getDeclaredMethods().filter(not(isPrivate())).stream()
            .sorted(
                Comparator.comparing(MethodDescription::isMethod)
                    .thenComparing(MethodDescription::getInternalName)
                    .thenComparing(MethodDescription::getDescriptor))
            .toList()) {
      int flags = method.getModifiers() & Modifier.methodModifiers();
      write(method.getInternalName(), flags, method.getDescriptor().replace('/', '.'), out);
    }
  }

  private static void write(String name, int flags, String descriptor, DataOutputStream out)
      throws IOException {
    out.writeUTF(name);
    out.writeInt(flags);
    out.writeUTF(descriptor);
  }
}
