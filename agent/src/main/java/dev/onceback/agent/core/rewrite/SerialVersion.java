package dev.onceback.agent.core.rewrite;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Computes a class's default {@code serialVersionUID}, as section 4.6 of the serialization
 * specification defines it. An added method would change it, and stored objects would no longer
 * load.
 */
final class SerialVersion extends ClassVisitor {
  static final String FIELD = "serialVersionUID";
  static final String MISDECLARED =
      "its serialVersionUID is not a static, final long, so the default one cannot be kept";

  private static final int CLASS_FLAGS =
      Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT;
  private static final int MEMBER_FLAGS =
      Opcodes.ACC_PUBLIC
          | Opcodes.ACC_PRIVATE
          | Opcodes.ACC_PROTECTED
          | Opcodes.ACC_STATIC
          | Opcodes.ACC_FINAL;
  private static final int FIELD_FLAGS =
      MEMBER_FLAGS | Opcodes.ACC_VOLATILE | Opcodes.ACC_TRANSIENT;
  private static final int METHOD_FLAGS =
      MEMBER_FLAGS
          | Opcodes.ACC_SYNCHRONIZED
          | Opcodes.ACC_NATIVE
          | Opcodes.ACC_ABSTRACT
          | Opcodes.ACC_STRICT;

  private record Entry(String name, int flags, String descriptor) {}

  // Keyed for the order in which the specification hashes them.
  private final Map<String, Entry> fields = new TreeMap<>();
  private final Map<String, Entry> initialiser = new TreeMap<>();
  private final Map<String, Entry> constructors = new TreeMap<>();
  private final Map<String, Entry> methods = new TreeMap<>();

  private final String name;
  private int access;
  private boolean declared;

  /** Whether a field has the name, but is one that serialization ignores. */
  private boolean misdeclared;

  private SerialVersion(ClassReader reader) {
    super(Opcodes.ASM9);
    name = reader.getClassName();
    access = reader.getAccess();
    reader.accept(this, ClassReader.SKIP_CODE);
  }

  static boolean canPin(ClassReader reader) {
    return !new SerialVersion(reader).misdeclared;
  }

  /** The value to declare, or null if the class declares its own. */
  static @Nullable Long toPin(ClassReader reader) {
    SerialVersion members = new SerialVersion(reader);
    if (members.misdeclared) {
      throw new IllegalStateException(MISDECLARED);
    }
    try {
      return members.declared ? null : members.hash(reader.getInterfaces());
    } catch (IOException e) {
      throw new IllegalStateException("its serialVersionUID cannot be computed: " + e, e);
    }
  }

  @Override
  public void visitInnerClass(
      String inner, @Nullable String outer, @Nullable String simpleName, int innerAccess) {
    if (inner.equals(name)) {
      access = innerAccess;
    }
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int flags,
      String field,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    if (field.equals(FIELD)) {
      int constant = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
      declared = (flags & constant) == constant && "JISCB".contains(descriptor);
      misdeclared = !declared;
    }
    if ((flags & Opcodes.ACC_PRIVATE) == 0
        || (flags & (Opcodes.ACC_STATIC | Opcodes.ACC_TRANSIENT)) == 0) {
      fields.put(
          field + '\0' + (char) fields.size(), new Entry(field, flags & FIELD_FLAGS, descriptor));
    }
    return null;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int flags,
      String method,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    if (method.equals("<clinit>")) {
      initialiser.put(method, new Entry(method, Opcodes.ACC_STATIC, descriptor));
    } else if ((flags & Opcodes.ACC_PRIVATE) == 0) {
      Entry entry = new Entry(method, flags & METHOD_FLAGS, descriptor.replace('/', '.'));
      (method.equals("<init>") ? constructors : methods).put(method + '\0' + descriptor, entry);
    }
    return null;
  }

  private long hash(String[] interfaces) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(name.replace('/', '.'));
    boolean isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
    out.writeInt((isInterface ? access | Opcodes.ACC_ABSTRACT : access) & CLASS_FLAGS);
    Set<String> sorted = new TreeSet<>();
    for (String implemented : interfaces) {
      sorted.add(implemented.replace('/', '.'));
    }
    for (String implemented : sorted) {
      out.writeUTF(implemented);
    }
    for (Map<String, Entry> group : List.of(fields, initialiser, constructors, methods)) {
      for (Entry entry : group.values()) {
        out.writeUTF(entry.name());
        out.writeInt(entry.flags());
        out.writeUTF(entry.descriptor());
      }
    }
    int[] digest = Sha1.of(bytes.toByteArray());
    return Long.reverseBytes(((long) digest[0] << 32) | Integer.toUnsignedLong(digest[1]));
  }
}
